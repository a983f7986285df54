// Streamlit keeps only a component's newest value, so one value per click would lose fast clicks.
// Every value therefore holds all the messages that no figure has answered yet, numbered, and the
// server skips those that it has seen.

export const sender = Math.random().toString(36).slice(2);

export class Outbox {
  unanswered = [];
  count = 0;

  connect(transmit, received, remounted) {
    this.transmit = transmit;
    if (remounted && this.after(received).length > 0) this.flush();
  }

  /**
   * The server has begun a new session, after a restart or a long sleep. It has no undo steps, and
   * it calls the same data by another name: `view`, or null if the data is not the same.
   */
  carryOver(oldView, view) {
    const holds = (message) => view !== null && message.view === oldView && !["undo", "redo"].includes(message.type);
    this.unanswered = this.unanswered.filter(holds).map((message) => ({ ...message, view }));
  }

  post(message) {
    this.unanswered.push({ ...message, number: ++this.count });
    this.flush();
  }

  forget(received) {
    this.unanswered = this.after(received);
  }

  after(received) {
    const last = received.sender === sender ? received.number : 0;
    return this.unanswered.filter((message) => message.number > last);
  }

  flush() {
    this.transmit({ sender, messages: [...this.unanswered] });
  }
}
