// The API key: asked for at the first refusal, and kept for this tab unless the planner asks for longer.

import { h } from "../ui/dom.js";

const NAME = "testfloor-key";
let question = null;
let forgetButton = null;

export function storedKey() {
  return sessionStorage.getItem(NAME) ?? localStorage.getItem(NAME);
}

/** Resolves once a key is entered. Calls that are refused together share one question. */
export function askForKey({ refused }) {
  question ??= new Promise((resolve) => {
    forget();
    const key = h("input", {
      type: "password",
      required: true,
      pattern: "\\s*[!-~]+\\s*",
      autocomplete: "off",
    });
    const remember = h("input", { type: "checkbox" });
    const onsubmit = (event) => {
      event.preventDefault();
      (remember.checked ? localStorage : sessionStorage).setItem(NAME, key.value.trim());
      forgetButton.hidden = false;
      question = null;
      dialog.remove();
      resolve();
    };
    const dialog = h(
      "dialog",
      { ariaLabel: "Key needed", onclose: () => dialog.showModal() }, // nothing works without a key
      h(
        "form.stack",
        { onsubmit },
        h("h2", "This service needs a key"),
        refused
          ? h("p.bad", { role: "alert" }, "That key was not accepted.")
          : h("p.muted", "Whoever runs Testfloor for you can give you one."),
        h("label.field", "API key", key),
        h("label.check", remember, "Remember on this computer"),
        h("button.primary", { type: "submit" }, "Continue"),
      ),
    );
    document.body.append(dialog);
    dialog.showModal();
  });
  return question;
}

export function offerToForgetKey(button) {
  forgetButton = button;
  button.hidden = !storedKey();
  button.onclick = () => {
    forget();
    location.reload();
  };
}

function forget() {
  sessionStorage.removeItem(NAME);
  localStorage.removeItem(NAME);
  forgetButton.hidden = true;
}
