// The browser's storage for the parts that keeper.js keeps. All tabs of this site share it.

import { sender } from "./outbox.js";

/** A closed tab cannot tidy up, so a part goes once no tab has used it for this long. */
const KEPT_MS = 30 * 24 * 3600 * 1000;

const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Run `act` in one transaction on the two tables: the parts' contents, and who has used each and when. */
async function transact(act) {
  const opening = indexedDB.open("uncertain-median");
  opening.onupgradeneeded = () => ["contents", "uses"].forEach((name) => opening.result.createObjectStore(name));
  const database = await done(opening);
  const transaction = database.transaction(["contents", "uses"], "readwrite");
  const committed = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const tables = { contents: transaction.objectStore("contents"), uses: transaction.objectStore("uses") };
  const [result] = await Promise.all([act(tables), committed]).finally(() => database.close());
  return result;
}

/** Whether a part is there. It now counts as used, and as shared if another visit has stored it. */
export const touch = (name) =>
  transact(async ({ uses }) => {
    const use = await done(uses.get(name));
    if (use) uses.put({ name, time: Date.now(), owner: use.owner === sender ? sender : null }, name);
    return Boolean(use);
  });

export const read = async (name) => (await touch(name)) && transact(({ contents }) => done(contents.get(name)));

export const write = (name, content) =>
  transact(({ contents, uses }) => {
    contents.put(content, name);
    uses.put({ name, time: Date.now(), owner: sender }, name);
  });

/** Delete the parts that this visit alone has used, but for those `wanted`, and all that are old. */
export const tidy = (wanted) =>
  transact(async ({ contents, uses }) => {
    for (const { name, time, owner } of await done(uses.getAll())) {
      if (wanted.includes(name) || (owner !== sender && Date.now() - time < KEPT_MS)) continue;
      contents.delete(name);
      uses.delete(name);
    }
  });

export const clear = () => transact((tables) => Object.values(tables).forEach((table) => table.clear()));
