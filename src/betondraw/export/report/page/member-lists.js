// A member's or a joint's heading, checks and schedule.
import { isJoint, number, pageLink, pages, project, prose, said, sign, statusOf, word } from "./data.js";
import { find, findAll, html, refill } from "./dom.js";
import { ownerColour, roleColour } from "./palette.js";

const massOf = (member) => member.rows.reduce((sum, row) => sum + row.mass, 0);
export const placeOf = ({ member, where }) => (member ? `${member}: ${said(where)}` : said(where));

function factsOf(member) {
  if (isJoint(member)) return word("joint-facts", member);
  const figures = {
    fc: number(member.fc),
    cover: number(member.cover),
    mass: number(massOf(member) * member.count, 1),
  };
  return [member.drawnAs && word("drawn-as", member), word("facts", { ...member, ...figures })]
    .filter(Boolean)
    .join(" · ");
}

// A joint leads to the members that meet there, and a member to its joints.
function relatedTo(member) {
  const index = project.members.findIndex(({ name }) => name === member.name);
  const [label, related] = isJoint(member)
    ? ["members", member.meeting.map((k) => pages[k])]
    : ["joints", project.joints.filter((joint) => joint.members.includes(index))];
  return (
    related.length > 0 &&
    html(
      "div",
      { class: "links" },
      html("small", {}, word(label)),
      related.map((entry) => pageLink(entry)),
    )
  );
}

export function fillHeading(member) {
  const [{ name, kind }, status] = [member, statusOf(member)];
  refill(
    find("#heading"),
    html("h1", {}, html("span", {}, word(`kind.${kind}`)), " ", name),
    html("span", { class: `pill ${status}` }, word(member.stopped ? "status-unchecked" : `member-${status}`)),
    html("p", {}, factsOf(member)),
    relatedTo(member),
  );
}

export function figuresOf(check) {
  const figure = (key, value) =>
    value !== null && html("span", {}, `${word(key)} `, html("b", {}, `${number(value)} ${check.unit}`.trim()));
  return [figure("provided", check.provided), figure(check.limit, check.required)];
}

function checkNode(check, choose) {
  const clause = check.clause && html("span", { class: "clause" }, word("clause", check));
  return html(
    "button",
    { type: "button", class: `check ${check.status}`, "data-key": check.key, click: () => choose(check) },
    sign(check.status),
    html("span", { class: "rule" }, html("strong", {}, said(check.title)), clause),
    html("span", { class: "where" }, placeOf(check)),
    html("span", { class: "figures" }, figuresOf(check)),
    check.remark && html("span", { class: "remark" }, prose(check.remark)),
  );
}

export function fillChecks({ checks }, choose) {
  const groups = [...new Set(checks.map((check) => check.status))].map((status) => {
    const own = checks.filter((check) => check.status === status);
    const title = html("summary", {}, word(`status-${status}`), html("span", { class: "count" }, own.length));
    const open = status === "ok" && own.length < checks.length ? null : "";
    return html(
      "details",
      { class: status, open },
      title,
      own.map((check) => checkNode(check, choose)),
    );
  });
  refill(find("#checks"), groups);
}

export function fillSchedule(member, choose) {
  const cell = (...content) => html("td", {}, ...content);
  const rows = member.rows.map((row) =>
    html(
      "tr",
      { "data-mark": row.mark, click: () => choose(row.mark) },
      cell(html("button", { type: "button", "aria-label": `${word("mark")} ${row.mark}` }, row.mark), row.size),
      cell(
        `${word(`role-${row.role}`)} · ${row.shape}`,
        html("small", {}, row.legs.map((leg) => number(leg)).join(" · ")),
      ),
      [row.length, row.each, number(row.mass, 1)].map((figure) => cell(figure)),
    ),
  );
  refill(find("#schedule tbody"), rows);
  const total = html("tr", {}, html("th", { colspan: 4 }, word("one-member")), cell(number(massOf(member), 1)));
  refill(find("#schedule tfoot"), !isJoint(member) && total);
}

// `hidden` holds roles, and at a joint the places of members among those that meet.
export function fillRoles({ sets, meeting = [] }, hidden, changed) {
  const toggle = (key, colour, label) => {
    const change = () => changed(hidden.delete(key) || hidden.add(key));
    const box = html("input", { type: "checkbox", value: key, checked: hidden.has(key) ? null : "", change });
    box.style.accentColor = colour;
    return html("label", {}, box, label);
  };
  const roles = ["concrete", ...new Set(sets.map((set) => set.role))];
  refill(
    find("#roles"),
    roles.map((role) => toggle(role, roleColour(role), word(`role-${role}`))),
    meeting.map((index, owner) => toggle(owner, ownerColour(owner), pages[index].name)),
  );
}

export function lightRow(mark) {
  for (const row of findAll("#schedule tbody tr")) {
    const lit = row.classList.toggle("lit", row.dataset.mark === mark);
    find("button", row).setAttribute("aria-pressed", lit);
    const list = row.closest(".scrolls");
    if (lit && list.scrollHeight > list.clientHeight) row.scrollIntoView({ block: "nearest" });
  }
}
