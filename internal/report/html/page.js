"use strict";
const panel = document.getElementById("selection");
const linked = [...document.querySelectorAll(".drawing [data-state]")];
const kinds = [["state", "State"], ["place", "Places"], ["transition", "Transitions"]];

// A picture shrinks to fit the page only while it stays legible; beyond that it scrolls.
for (const svg of document.querySelectorAll(".drawing > svg")) {
  const width = svg.viewBox.baseVal.width;
  Object.assign(svg.style, { maxWidth: "100%", minWidth: `${0.7 * width}px`, height: "auto" });
}

function nameOf(node) {
  return node.dataset.name ?? (node.querySelector("title")?.textContent || "unnamed");
}

function linkTo(node) {
  const button = document.createElement("button");
  button.textContent = nameOf(node);
  button.addEventListener("click", () => {
    node.focus({ preventScroll: true });
    node.scrollIntoView({ block: "center", inline: "center" });
  });
  return button;
}

function row(kind, heading, nodes) {
  const line = document.createElement("p");
  const label = document.createElement("b");
  line.className = `selected-${kind}`;
  label.textContent = heading;
  const members = nodes.filter((node) => node.matches(`.${kind}:not(.ghost)`));
  line.append(label, ...(members.length ? members.map(linkTo) : ["none drawn"]));
  return line;
}

// select marks and lists all that belongs to a state; without a key it clears the selection.
function select(key) {
  const chosen = linked.filter((node) => node.classList.toggle("selected", node.dataset.state === key));
  panel.lastElementChild.replaceChildren(...kinds.map(([kind, heading]) => row(kind, heading, chosen)));
  panel.hidden = chosen.length === 0;
}

for (const node of linked) {
  node.tabIndex = 0;
  node.addEventListener("click", () => select(node.dataset.state));
  node.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      select(node.dataset.state);
      panel.querySelector(node.classList.contains("state") ? ".selected-place button" : ".selected-state button")?.focus({ preventScroll: true });
    }
  });
}
panel.querySelector(".close").addEventListener("click", () => select());
document.addEventListener("keydown", (event) => event.key === "Escape" && select());
