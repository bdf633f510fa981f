// The table of the tracker's accounts that each page of the wizard shows a part of.
import { createElement as h, Fragment, useEffect, useState } from "react";
import { usePaging, useResource } from "../../hooks.js";
import { t } from "../../i18n.js";
import { Label, loaded } from "../../ui/basics.js";
import { Search } from "../../ui/forms.js";
import { Pager, table } from "../../ui/table.js";
import { fullName } from "../users.js";

/** @typedef {import("react").ReactNode} Node */
/** @typedef {import("../users.js").User & { emailVerified?: boolean }} User */
/** @typedef {{ user: User, evidence: string[], otherAccounts: string[] }} Candidate */

/**
 * @typedef {object} Account
 * @property {number} id
 * @property {string} login
 * @property {string} [firstName]
 * @property {string} [lastName]
 * @property {string[]} emails
 * @property {"active" | "locked" | "registered"} status
 * @property {import("./migration.js").MatchState} state
 * @property {string} [userId]
 * @property {Candidate[]} candidates
 * @property {import("../push-result.js").Change[]} accessChanges
 * @property {import("../push-result.js").Problem[]} problems
 * @property {{ kind: string, project?: string, name?: string, reason: string }[]} manualGrants
 */

/**
 * @typedef {object} AccountsProps
 * @property {string} path
 * @property {import("./migration.js").Status} status the list is fetched again when this is
 * @property {string} show the API's filter
 * @property {string} label
 * @property {string} empty
 * @property {[string, (account: Account) => Node][]} columns those after the account's own
 * @property {Node} [tools] shown before the search
 */

/** @param {AccountsProps} props */
export function Accounts({ path, status, show, label, empty, columns, tools }) {
  const [search, setSearch] = useState("");
  const paging = usePaging();
  const list = useResource(
    `${path}/accounts?show=${show}&first=${paging.first}&max=${paging.max}&search=${encodeURIComponent(search)}`,
  );
  const { reload } = list;
  useEffect(() => reload(), [reload, status]);
  const { setFirst } = paging;
  useEffect(() => setFirst(0), [setFirst, show, search]);
  const total = list.data?.total ?? 0;
  return h(
    Fragment,
    null,
    h(
      "div",
      { className: "ts-row" },
      tools,
      (total > paging.max || search !== "") && h(Search, { label: t("migration.search"), onSearch: setSearch }),
      h(Pager, { paging, total }),
    ),
    loaded(list, (/** @type {{ items: Account[] }} */ { items }) =>
      table({ label, empty, rows: items, columns: [[t("migration.account"), accountCell], ...columns] }),
    ),
  );
}

/** @param {Account} account */
function accountCell({ login, firstName, lastName, emails, status }) {
  return h(Person, {
    name: login,
    details: [fullName({ id: "", firstName, lastName }), ...emails],
    flag: status === "active" ? undefined : t(`migration.status.${status}`),
  });
}

/** @param {{ user: User }} props */
export function KeycloakUser({ user }) {
  const email = user.email && (user.emailVerified ? user.email : t("migration.unverified", { email: user.email }));
  return h(Person, {
    name: user.username ?? user.id,
    details: [fullName(user), email],
    flag: user.enabled ? undefined : t("disabled"),
  });
}

/** @param {{ name: string, details: (string | undefined)[], flag?: string }} props */
function Person({ name, details, flag }) {
  return h(
    "div",
    null,
    h("div", { className: "ts-row" }, h("strong", null, name), flag && h(Label, { text: flag, color: "red" })),
    h("div", { className: "ts-muted" }, details.filter(Boolean).join(", ")),
  );
}
