import { createElement as h } from "react";

/** @typedef {"setup" | "problems"} Purpose */

/** @type {Record<import("../i18n.js").Kind, { root: RegExp, pages: Record<Purpose, string> } | null>} */
const SITES = {
  redmine: {
    root: /^(https?:.+)\/oidc\/providers\/[^/]+\/sync$/i,
    pages: { setup: "admin/oidc_providers/new", problems: "admin/oidc_problems" },
  },
  gitea: { root: /^(https?:.+)$/i, pages: { setup: "-/admin/auths", problems: "-/admin/users" } },
  scim: null,
};

/**
 * Opens a page of the tracker in a new tab, if its pages are known.
 *
 * @param {{ status: import("./status-label.js").Status, page: Purpose, label: string }} props
 */
export function TrackerLink({ status: { kind, address }, page, label }) {
  const site = SITES[kind];
  const root = site?.root.exec(address)?.[1];
  return site && root
    ? h("a", { href: `${root}/${site.pages[page]}`, target: "_blank", rel: "noreferrer" }, label)
    : null;
}
