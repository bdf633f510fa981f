import { createElement as h } from "react";
import { duration, t } from "../i18n.js";

const MINUTE = 60_000;

/** @param {import("./status-label.js").Status} props shows how far a first sync, or another large change, has come */
export function SyncProgress({ progress }) {
  if (!progress) return null;
  const { done, total, millisLeft } = progress;
  const text =
    typeof millisLeft === "number"
      ? t("backlog.progress.timed", { done, total, left: duration(roundUp(millisLeft)) })
      : t("backlog.progress", { done, total });
  return h("label", { className: "ts-list" }, text, h("progress", { value: done, max: total }));
}

/** @param {number} millis an estimate, whose last digits would only flicker */
function roundUp(millis) {
  const step = millis < MINUTE ? 5000 : MINUTE;
  return Math.max(1, Math.ceil(millis / step)) * step;
}
