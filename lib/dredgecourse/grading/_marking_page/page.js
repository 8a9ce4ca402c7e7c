// The marking page: saves forms, loads answers as they come near, and follows the keyboard.
"use strict";

const cards = [...document.querySelectorAll(".card")];
const fields = (card) => card.querySelector("form").elements;
const typed = (card) => JSON.stringify([fields(card).mark.value, fields(card).comment.value]);
const saved = new Map(cards.map((card) => [card, typed(card)]));
const loading = new Map();
let queue = Promise.resolve();
let current = cards[0];

// Changes go one after another, so that the last one typed is the one that stays.
function send(form, button) {
  const data = Object.fromEntries(new FormData(form, button));
  const { was } = form.elements; // The mark that this page last knew to be stored
  queue = queue.then(async () => {
    const body = JSON.stringify({ ...data, was: was?.value });
    let problem = "";
    try {
      const reply = await fetch(form.dataset.to, { method: "POST", body });
      if (!reply.ok) problem = await reply.text();
      else if (was) was.value = data.mark.trim();
    } catch {
      problem = "The marking command has stopped. Start it again.";
    }
    form.querySelector("output").textContent = problem && `Not saved. ${problem}`;
    return !problem;
  });
  return queue;
}

async function save(card) {
  const now = typed(card);
  if (now === saved.get(card) && !card.querySelector("output").textContent) return true;
  const marked = fields(card).mark.value.trim() !== "";
  const isSaved = await send(card.querySelector("form"));
  if (isSaved) saved.set(card, now);
  card.classList.toggle("done", isSaved && marked);
  showProgress();
  return isSaved;
}

function load(card) {
  if (!loading.has(card)) {
    const place = card.querySelector(".answer");
    const show = async () => {
      const reply = await fetch(place.dataset.from);
      if (!reply.ok) throw new Error(await reply.text());
      place.innerHTML = await reply.text(); // Made inert by the server.
      await Promise.allSettled([...place.querySelectorAll("img")].map((img) => img.decode()));
    };
    loading.set(card, show().catch((error) => {
      place.textContent = `The answer could not be loaded. ${error.message}`;
      loading.delete(card);
    }));
  }
  return loading.get(card);
}

async function go(card) {
  if (!card) return;
  fields(card).mark.focus({ preventScroll: true });
  fields(card).mark.select();
  const at = cards.indexOf(card);
  await Promise.all(cards.slice(Math.max(0, at - 1), at + 2).map(load));
  if (card === current) {
    card.scrollIntoView({ block: card.offsetHeight < innerHeight - 64 ? "center" : "start" });
  }
}

// A comment keeps its number while the page is open.
const comments = new Map();

function showProgress() {
  const used = cards.map((card) => JSON.parse(saved.get(card)));
  for (const [mark, comment] of used) {
    for (const line of comment.split("\n").map((text) => text.trim()).filter(Boolean)) {
      if (!comments.has(line)) comments.set(line, mark);
    }
  }
  const list = document.querySelector("#comments");
  for (const [line, mark] of [...comments].slice(list.children.length)) {
    const button = document.createElement("button");
    button.textContent = mark ? `${line} (${mark})` : line;
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () => use(line, mark));
    list.appendChild(document.createElement("li")).append(button);
  }
  const done = cards.filter((card) => card.classList.contains("done")).length;
  const failed = cards.filter((card) => card.querySelector("output").textContent).length;
  const progress = document.querySelector("#progress");
  progress.textContent = `${done} of ${cards.length} marked.${failed ? ` Not saved: ${failed}.` : ""}`;
  progress.classList.toggle("wrong", failed > 0);
}

function use(line, given) {
  const { mark, comment } = fields(current);
  if (!comment.value.includes(line)) comment.value = `${comment.value}\n${line}`.trim();
  mark.value ||= given;
  mark.focus({ preventScroll: true });
  mark.select();
}

function onKey(event, card) {
  const at = cards.indexOf(card);
  const step = event.target.name === "mark" && { ArrowDown: 1, ArrowUp: -1 }[event.key];
  // Characters are typed with AltGr, which comes with Ctrl, and on a Mac with Alt itself.
  const isTyping = event.target.name === "comment" && navigator.platform.startsWith("Mac");
  const withAlt = event.altKey && !event.ctrlKey && !isTyping;
  const digit = withAlt && /^Digit([1-9])$/.exec(event.code);
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    const others = [...cards.slice(at + 1), ...cards.slice(0, at)];
    const next = others.find((other) => !other.matches(".done") && typed(other) === saved.get(other));
    if (!fields(card).mark.reportValidity()) return event.preventDefault();
    if (next) go(next); // Leaving the card saves it.
    else save(card);
  } else if (step) go(cards[at + step]);
  else if (digit) document.querySelectorAll("#comments button")[digit[1] - 1]?.click();
  else if (withAlt && event.code === "KeyN") card.querySelector("header a").click();
  else return;
  event.preventDefault();
}

document.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await send(event.target, event.submitter)) location.reload();
});

if (cards.length) {
  const near = new IntersectionObserver(
    (entries) => entries.forEach((entry) => entry.isIntersecting && load(entry.target)),
    { rootMargin: "100%" },
  );
  for (const card of cards) {
    const { mark } = fields(card);
    near.observe(card);
    mark.addEventListener("input", () => {
      const points = Number(mark.value.replace(",", "."));
      const fits = points >= 0 && points <= Number(mark.dataset.most);
      mark.setCustomValidity(fits ? "" : `Give a number from 0 to ${mark.dataset.most}.`);
    });
    card.addEventListener("keydown", (event) => onKey(event, card));
    card.addEventListener("focusin", () => (current = card));
    card.addEventListener("focusout", (event) => card.contains(event.relatedTarget) || save(card));
  }
  addEventListener("beforeunload", (event) => {
    if (cards.some((card) => typed(card) !== saved.get(card))) event.preventDefault();
  });
  showProgress();
  go(cards.find((card) => !card.matches(".done")) ?? cards[0]);
}
