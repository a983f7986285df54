// Keep in the browser what the address cannot hold, and hand it back after a reload or a restart of
// the server. ui/session/keeping.py says what the parts are. Both sides name them by kind.

import * as store from "./store.js";

/** In this tab's own storage: its `query`, the parts that it `wanted`, and those last `stored`. */
const NOTE = "uncertain-median";
const NEXT_RUN_MS = 500;

function note(changes) {
  try {
    const noted = { stored: {}, wanted: {}, ...JSON.parse(sessionStorage.getItem(NOTE)), ...changes };
    if (changes) sessionStorage.setItem(NOTE, JSON.stringify(noted));
    return noted;
  } catch {
    return { stored: {}, wanted: {} }; // The user has switched storage off.
  }
}

const request = ({ token }, kind, name, options = {}) =>
  fetch(new URL(`../kept/${kind}/${encodeURIComponent(name)}`, import.meta.url), { ...options, headers: { "X-Tab": token } });

class Keeper {
  work = Promise.resolve();
  /** The names of the parts that are known to be stored. */
  safe = new Set();

  constructor() {
    addEventListener("beforeunload", (event) => this.unsafe && event.preventDefault());
  }

  /** Whether leaving now would lose something. */
  get unsafe() {
    const { atRisk, parts = {} } = this.spec ?? {};
    return atRisk || Object.values(parts).some((name) => !this.safe.has(name));
  }

  /** Bring the storage in line with a run of the page. `report` tells the server, and runs it again. */
  update(spec, report) {
    const first = !this.spec;
    this.spec = spec;
    // An address with nothing in it, typed in a tab that has kept something, leads back to that.
    if (first && spec.bare && Object.keys(note().stored).length > 0) {
      location.replace(`${location.pathname}?${note().query}`);
      return new Promise(() => {});
    }
    const act = Object.keys(spec.awaited).length > 0 ? this.handBack : this.keep;
    return (this.work = this.work.then(() => spec === this.spec && act.call(this, spec, report)));
  }

  async keep(spec, report) {
    const { parts, query, allowed, refused } = spec;
    const names = Object.values(parts);
    note({ wanted: parts });
    if (names.includes(refused)) return;
    let name;
    try {
      if (!allowed && !this.cleared) await store.clear();
      this.cleared = !allowed;
      for (const kind of Object.keys(parts)) {
        name = parts[kind];
        if (await store.touch(name)) continue;
        this.safe.delete(name);
        const response = await request(spec, kind, name).catch(() => null);
        if (!response || [403, 410].includes(response.status)) return this.askAgain(spec, name, report);
        if (!response.ok) throw new Error(response.statusText);
        await store.write(name, await response.arrayBuffer());
      }
      const changed = String(names) !== String([...this.safe]) || !this.tidied;
      [name, this.safe, this.tidied] = [null, new Set(names), true];
      note({ stored: parts, query });
      if (changed) await store.tidy(names);
    } catch {
      if (name) report({ refused: name });
    }
  }

  /** The server is away, or has other data. Its next run brings us back, so if none comes, ask once for one. */
  async askAgain(spec, name, report) {
    await new Promise((resolve) => setTimeout(resolve, NEXT_RUN_MS));
    if (spec !== this.spec || this.askedFor === name) return;
    this.askedFor = name;
    report({ missed: name });
  }

  async handBack(spec, report) {
    if (this.handedTo === spec.token) return;
    this.handedTo = spec.token;
    const { wanted, stored } = note();
    const read = (name) => name && store.read(name).catch(() => null);
    let older = false;
    for (const [kind, name] of Object.entries(spec.awaited)) {
      let body = await read(name);
      // The tab may have been reloaded before its last change was stored. The state before that is.
      if (!body && wanted[kind] === name) older = Boolean((body = await read(stored[kind]))) || older;
      const response = body && (await request(spec, kind, name, { method: "POST", body: new Blob([body]) }).catch(() => null));
      if (body && !response?.ok) return report({ returned: "failed" });
    }
    report({ returned: older ? "older" : "all" });
  }
}

export const keeper = new Keeper();
