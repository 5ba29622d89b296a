// Under `betondraw serve`: asks the server for news, and reloads with the view as it was.
import { build, project, word } from "./data.js";
import { find, html, refill } from "./dom.js";

const PAUSE = 400;
const KEPT = "betondraw-view";

export function keptView() {
  if (!build) return null;
  const kept = sessionStorage.getItem(KEPT);
  sessionStorage.removeItem(KEPT);
  return JSON.parse(kept);
}

function showProblems(problems) {
  const list = find("#problems ul");
  find("#problems").hidden = problems.length === 0;
  find("#problems p").hidden = !project;
  document.body.classList.toggle("stale", problems.length > 0);
  if (list.textContent !== problems.join(""))
    refill(
      list,
      problems.map((problem) => html("li", {}, problem)),
    );
}

export async function followBuilds(currentView) {
  const news = await fetch("news")
    .then((response) => response.json())
    .catch(() => null);
  if (news && news.build !== build) {
    if (project) sessionStorage.setItem(KEPT, JSON.stringify(currentView()));
    location.reload();
    return;
  }
  const state = news ? (news.building ? "building" : "live") : "offline";
  const badge = Object.assign(find("#live"), { hidden: false, className: state });
  if (badge.textContent !== word(state)) badge.textContent = word(state);
  if (news) showProblems(news.problems);
  setTimeout(() => followBuilds(currentView), news ? PAUSE : 5 * PAUSE);
}
