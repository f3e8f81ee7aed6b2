// Asks whether the files have changed, and shows the answer. The choice of frame and case is kept in the address.

const PAUSE = 120;
const content = document.getElementById("content");
const lost = document.getElementById("lost");
let shown = { choice: null, version: "" };

async function follow() {
  const choice = location.hash.slice(1);
  const query = new URLSearchParams(choice);
  query.set("seen", choice === shown.choice ? shown.version : "");
  try {
    const answer = await fetch(`/content?${query}`);
    if (answer.status === 200) await show(await answer.text(), choice);
    lost.hidden = answer.ok;
  } catch {
    lost.hidden = false;
  }
  setTimeout(follow, lost.hidden ? PAUSE : 1000);
}

async function show(html, choice) {
  const fresh = document.createElement("div");
  fresh.innerHTML = html;
  // With its pictures ready the page keeps its height, and so its place.
  await Promise.allSettled([...fresh.querySelectorAll("img")].map((image) => image.decode()));
  const focused = document.activeElement;
  content.replaceChildren(...fresh.children);
  [...content.querySelectorAll("button")]
    .find((button) => button.name === focused.name && button.value === focused.value)
    ?.focus({ preventScroll: true });
  const { version, title } = content.querySelector("aside").dataset;
  document.title = `${title} – calcreport preview`;
  shown = { choice, version };
}

content.addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  const choice = new URLSearchParams(location.hash.slice(1));
  choice.set(target.name, target.value);
  history.replaceState(null, "", `#${choice}`);
});

follow();
