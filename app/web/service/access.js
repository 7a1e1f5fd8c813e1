// Whether this key may change anything. Controls that do are of the class `writes`, and hidden if it may not.

import { get } from "./api.js";
import { storedKey } from "./key.js";

let askedFor;

export const mayWrite = () => !document.body.classList.contains("read-only");

export async function learnAccess(signal) {
  if (askedFor === storedKey()) return;
  const { can_write: writes } = await get("access", signal);
  document.body.classList.toggle("read-only", writes === false);
  askedFor = storedKey();
}
