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
