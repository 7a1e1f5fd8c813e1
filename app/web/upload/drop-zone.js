// A place to drop or choose files, which then shows what it holds.

import { fill, h } from "../ui/dom.js";

export function dropZone({ title, invitation, accept, onFiles, onClear }) {
  const take = (files) => files.length && onFiles([...files]);
  const onchange = () => {
    take(input.files);
    input.value = ""; // so that a file can be chosen again once it is mended
  };
  const input = h("input", {
    type: "file",
    accept,
    multiple: true,
    hidden: true,
    ariaLabel: `${title} file`,
    onchange,
  });
  const words = h("div");
  const choose = h(
    "button",
    { ariaLabel: `Choose a ${title.toLowerCase()} file`, onclick: () => input.click() },
    "Choose a file",
  );
  const onclick = () => {
    onClear();
    choose.focus();
  };
  const clear = h("button.close", { ariaLabel: `Remove the ${title.toLowerCase()}`, onclick }, "×");
  const element = h("div.drop", h("div.grow", h("h3", title), words), clear, choose, input);
  element.ondragover =
    element.ondragleave =
    element.ondrop =
      (event) => {
        event.preventDefault();
        element.classList.toggle("over", event.type === "dragover");
        if (event.type === "drop") take(event.dataTransfer.files);
      };
  const show = (name) => {
    fill(words, name ?? h("span.muted", invitation));
    clear.hidden = !name;
    element.classList.toggle("filled", Boolean(name));
  };
  show();
  return { element, show };
}
