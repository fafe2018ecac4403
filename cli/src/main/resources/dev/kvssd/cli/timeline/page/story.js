// What happened, in sentences: a lesson's captions, the events, and what a request waited for.

import { button, html } from "./draw.js";
import { keyId } from "./keys.js";
import { count, duration, EVENT_KINDS } from "./words.js";

const OPENING = "The device before the first request. Press Play, or step with the arrow keys.";

/** @type {Record<string, string>} */
const CAUSES = {
  firmware: "the firmware's own work",
  link: "the link to the host",
  nand_read: "reading NAND",
  busy_flash: "a die or channel that was still busy",
  queue: "other requests ahead of it",
  flush: "flushing the memtable",
  compaction: "compaction",
  cleaning: "cleaning the log",
  gc: "garbage collection",
  checkpoint: "a checkpoint",
};

/**
 * The caption and the command that are in force, and the newest event.
 * @param {Element} element
 * @param {Moment} moment
 */
export function narrate(element, { run, index, frame }) {
  const past = run.frames.slice(0, index + 1);
  const caption = index === 0 ? OPENING : past.findLast((other) => other.caption)?.caption;
  const command = past.findLast((other) => other.command || other.caption)?.command;
  const line = html("p", "");
  if (command) line.append(html("code", "", command));
  const eventful = command ? frame : past.findLast((other) => other.events.length);
  if (eventful?.events.length) {
    const longest = eventful.events.reduce((a, b) =>
      b.end_us - b.start_us > a.end_us - a.start_us ? b : a,
    );
    const sentence = eventful.slowest?.events[0] ?? longest.text;
    line.append(html("span", eventful === frame ? "" : "earlier", sentence));
  }
  element.replaceChildren(html("p", "caption", ...withCode(caption ?? "")), line);
}

/**
 * A lesson's comments put commands between backquotes.
 * @param {string} text
 */
function withCode(text) {
  return text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? html("code", "", part) : part));
}

/**
 * The frame's slowest request, and its events.
 * @param {Element} element
 * @param {Moment} moment
 * @param {import("./keys.js").Keys} keys
 */
export function tell(element, { frame, before }, keys) {
  const sentences = frame.events.map((event) => event.text);
  const untold = EVENT_KINDS.flatMap(({ kind, name }) => {
    const more =
      (frame.event_counts[kind] ?? 0) - frame.events.filter((event) => event.kind === kind).length;
    return more > 0 ? `${name} ${count(more, "more time")}` : [];
  });
  if (untold.length) sentences.push(`Also: ${untold.join(", ")}.`);
  const requests = frame.operations - before.operations;
  const waitedFor = frame.slowest?.events ?? [];
  const others = sentences.filter((sentence) => !waitedFor.includes(sentence));
  element.replaceChildren(
    frame.slowest
      ? explain(frame.slowest, requests, keys)
      : html("p", "faint", "No request reached the device."),
    bullets(waitedFor),
    html("p", "faint", others.length ? "Also in this frame:" : ""),
    bullets(others),
  );
}

/** @param {string[]} sentences */
function bullets(sentences) {
  return html("ul", "", ...sentences.map((sentence) => html("li", "", sentence)));
}

/**
 * @param {SlowRequest} request
 * @param {number} requests how many the frame has
 * @param {import("./keys.js").Keys} keys
 */
function explain(request, requests, keys) {
  const line = html(
    "p",
    "request",
    requests > 1 ? `Of ${count(requests, "request")}, the slowest was ` : "The request was ",
    html("b", "", request.command),
  );
  if (request.key !== null) {
    const followable = keys.trails.has(keyId(request));
    line.append(
      " ",
      followable
        ? button("key", request.key, () => keys.player.follow(keyId(request)))
        : html("code", "", request.key),
    );
  }
  const waits = Object.entries(request.waited_us)
    .filter(([, micros]) => micros >= request.latency_us / 200)
    .sort(([, a], [, b]) => b - a)
    .map(([cause, micros]) => `${duration(micros)} for ${CAUSES[cause] ?? cause}`);
  line.append(
    ". It took ",
    html("b", "", duration(request.latency_us)),
    waits.length ? `: ${waits.join(", ")}.` : ".",
  );
  return line;
}
