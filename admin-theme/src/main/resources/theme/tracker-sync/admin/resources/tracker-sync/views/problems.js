import { createElement as h, useEffect } from "react";
import { trackerPath } from "../api.js";
import { usePaging, useResource } from "../hooks.js";
import { t } from "../i18n.js";
import { Alert, loaded, Section } from "../ui/basics.js";
import { Pager, table } from "../ui/table.js";
import { TrackerLink } from "./tracker-link.js";
import { accountText, problemDetails } from "./tracker-report.js";
import { UserLink } from "./users.js";

/** @typedef {import("./tracker-report.js").UserReport & { userId: string, username: string }} Person */

/** Each request reaches the tracker, so this is slower than the status. */
const POLL_MILLIS = 10_000;

/** @param {import("./tracker.js").TabProps} props the people whom the tracker could not give what Keycloak asks for */
export function Problems({ clientId, status, rights }) {
  const { problems } = status;
  const paging = usePaging();
  const people = useResource(
    rights.viewUsers ? `${trackerPath(clientId, "problems")}?first=${paging.first}&max=${paging.max}` : null,
    POLL_MILLIS,
  );
  const { reload } = people;
  useEffect(() => reload(), [reload, problems]);
  return h(
    Section,
    { title: t("problems") },
    h(
      Alert,
      { kind: "warning", title: t("problems.count", { problems }) },
      h("p", null, t("problems.help")),
      h("p", null, h(TrackerLink, { status, page: "problems", label: t("problems.open") })),
    ),
    rights.viewUsers &&
      loaded(people, (/** @type {{ items: Person[] }} */ { items }) =>
        table({
          label: t("problems"),
          empty: t("users.empty"),
          rows: items,
          columns: [
            [t("user"), ({ userId, username }) => h(UserLink, { clientId, id: userId, username })],
            [t("account"), ({ account }) => accountText(account)],
            [t("problems"), (person) => problemDetails(person.problems)],
          ],
        }),
      ),
    rights.viewUsers && h(Pager, { paging, total: problems }),
  );
}
