// Elements are built from nodes and never from markup, so users' text stays text.

export const find = (selector, within = document) => within.querySelector(selector);
export const findAll = (selector, within = document) => [...within.querySelectorAll(selector)];

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== null) node.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child || child === 0) node.append(child);
  return node;
}

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS(find("#top svg").namespaceURI, tag), attributes, children);

export function refill(node, ...children) {
  node.replaceChildren();
  filled(node, {}, children);
}

export function press(buttons, isPressed) {
  for (const [index, button] of buttons.entries()) button.setAttribute("aria-pressed", isPressed(button, index));
}
