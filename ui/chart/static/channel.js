// The WebSocket that previews travel on. It carries one request at a time, so a slow server is asked
// for the newest position only. Nothing depends on it: every edit goes through Streamlit.

const ADDRESS = new URL("../live", import.meta.url).href.replace(/^http/, "ws");
/** The server closes a socket that asks much more often than this. */
const LEAST_GAP_MS = 12;
const RETRY_MS = 2000;
/** A request that has had no reply for this long is lost, with its socket. */
const PATIENCE_MS = 20_000;

export class Channel {
  socket = null;
  /** The request that is with the server, and when it left. */
  asked = null;
  askedAt = -Infinity;
  openedAt = -Infinity;

  /** `next()` gives the request to send, if any. `answer(request, reply)` gets a null reply if it is lost. */
  constructor(next, answer) {
    Object.assign(this, { next, answer });
  }

  /** `token` names this tab to the server. It changes when the server has been restarted. */
  identify(token) {
    if (token !== this.token) {
      this.token = token;
      this.drop();
      this.openedAt = -Infinity;
    }
    this.open();
  }

  open() {
    if (this.socket || !this.token || performance.now() - this.openedAt < RETRY_MS) return;
    this.openedAt = performance.now();
    try {
      this.socket = new WebSocket(ADDRESS);
    } catch {
      return; // Forbidden by the page's security policy.
    }
    this.socket.binaryType = "arraybuffer";
    this.socket.onopen = () => {
      this.socket.send(JSON.stringify({ tab: this.token }));
      this.ask();
    };
    this.socket.onmessage = ({ data }) => {
      const request = this.asked;
      this.asked = null;
      this.ask(); // The server works on the next position while this one is painted.
      this.answer(request, JSON.parse(new TextDecoder().decode(data)));
    };
    this.socket.onclose = () => this.drop();
  }

  drop() {
    const { socket, asked } = this;
    if (!socket) return;
    Object.assign(socket, { onopen: null, onmessage: null, onclose: null }).close();
    Object.assign(this, { socket: null, asked: null });
    this.answer(asked, null);
  }

  ask() {
    const waited = performance.now() - this.askedAt;
    if (this.asked && waited > PATIENCE_MS) this.drop();
    this.open();
    clearTimeout(this.timer);
    // Too soon to connect again. One more try follows, for a pointer that has come to rest.
    if (!this.socket) this.timer = setTimeout(() => this.open(), RETRY_MS);
    if (this.asked || this.socket?.readyState !== WebSocket.OPEN) return;
    if (waited < LEAST_GAP_MS) this.timer = setTimeout(() => this.ask(), LEAST_GAP_MS - waited);
    else if ((this.asked = this.next())) {
      this.askedAt = performance.now();
      this.socket.send(JSON.stringify(this.asked.body));
    }
  }
}
