// The texts that differ where the tracker is not Redmine.

/** @typedef {Partial<Record<import("../i18n.js").Key, string>>} Overrides */

/** @satisfies {Overrides} */
const withoutPlugin = {
  address: "Address",
  account: "Account in the tracker",
  "problems.help":
    "The tracker has refused them, or Keycloak could not apply all that it grants. If another account has someone's login or email, match the two on the Migration tab.",
  "setup.migration.next": "If people had accounts there already, match them on the Migration tab",
  "test.help": "Calls the tracker with the credential, and checks the client. Nothing is changed.",
  "disconnect.warning":
    "Keycloak will stop pushing changes, and will forget the credential and what it has granted. Accounts and memberships in the tracker stay as they are, and leavers will no longer be locked.",
  "disconnect.signIn": "The client {clientId} stays, with its roles. Whoever signs in through it can still do so.",
  "check.no_mappers": "No mapper grants anything. Add a tracker mapper to the client.",
  "failure.settings": "The credential or the settings cannot be used",
  "failure.address": "The address does not lead to the tracker's API",
  "failure.sender_unconfirmed": "This Keycloak cannot confirm that it is the live one",
  "takeOver.refused": "It writes nothing to the tracker. On a staging copy, nothing needs to be done.",
  "takeOver.unconfirmed":
    "If this is the live Keycloak, let it reach {path} under the realm's issuer URL. Sync then resumes by itself.",
  "takeOver.needsDryRun":
    "To take over, first start a dry run. It shows what this Keycloak would change in the tracker.",
  "takeOver.warning":
    "This Keycloak will write to the tracker. The tracker cannot refuse another one, so stop that first. Do not do this on a staging copy.",
  "access.unreported": "This list has only what Keycloak grants. Manual memberships are missing.",
  "source.keycloak_only": "Only in Keycloak: not applied in the tracker",
  "source.unconfirmed": "Keycloak, not confirmed by the tracker",
  "users.help": "Accounts are as the tracker reports them. Choose a user to see what Keycloak grants them, and why.",
  "inTracker.title": "What the tracker reports about {user}",
  "inTracker.unreported": "The tracker has not reported its accounts, so their state is unknown.",
  "inTracker.stillOpen":
    "This user is disabled in Keycloak, but their account in the tracker is still open. Check the problems below and the Status tab.",
  "inTracker.unlinked":
    "This user is disabled in Keycloak, but no account is linked to them. If they have one in the tracker, it may still work: lock it there.",
  "inTracker.providerOff":
    "This user's provider under User federation is switched off. They are not pushed, and keep what they have in the tracker.",
  "dryRun.help": "Reads the tracker, and shows what a reconciliation would do. Nothing is changed.",
  "problem.ambiguous_name": "Ambiguous: several in the tracker have this name",
  "problem.invalid_profile": "The tracker does not accept the profile",
  "problem.internal_error": "Internal error",
  "migration.help":
    "Links the accounts that the tracker already has to Keycloak's users, and hands their memberships to sync.",
  "migration.account": "Account in the tracker",
  "migration.show.unmatched": "Only in the tracker ({unmatched})",
  "migration.match.help":
    "First, Keycloak proposes a user for each account, by email or by login. Nobody's access changes in this step.",
  "migration.match.waiting.help": "You can go on without them. Their accounts stay unlinked until you choose.",
  "migration.import.help":
    "Keycloak now gives each matched user the memberships that they have in the tracker, and creates the roles and groups that it lacks. Nobody's access changes in this step.",
  "migration.adopt.help":
    "Accounts to link: {accounts}. Sync then manages the memberships that Keycloak also grants, so removing one in Keycloak removes it in the tracker. Names and emails follow Keycloak.",
  "migration.adopt.unlinked.help":
    "They were refused, or their users changed after the preview. What is left has the reasons. Import again to retry.",
  "migration.reason.administrator": "The administrator flag is never imported, so that the tracker keeps a way in.",
  "migration.reason.not_managed": "Sync does not manage this kind of grant in this tracker.",
  "migration.discard.warning":
    "This deletes Keycloak's copy of the tracker's accounts, with the matches and your choices. Linked accounts keep their memberships. Users who were not linked lose what the import gave them.",
};

/** @satisfies {Overrides} */
const gitea = {
  ...withoutPlugin,
  account: "Account in Gitea",
  project: "Organization",
  role: "Team",
  roles: "Teams",
  "tab.projects": "Organizations",
  "status.setup": "Show the command",
  "problems.open": "Open the accounts in Gitea",
  "connect.help": "Sets up a client for your Gitea, then shows one command to run there.",
  "connect.url": "Gitea's address",
  "connect.url.help": "The address of its home page. Keycloak must be able to reach it.",
  "connect.token": "Access token",
  "connect.token.help": "A site administrator's, with the scopes write:admin, write:organization and read:user.",
  "connect.new.help": "It gets Gitea's redirect URL, and mappers for teams, the administrator flag and SSH keys.",
  "connect.provider": "Name of the authentication source",
  "connect.provider.help": "Gitea shows it on its sign-in button. It is part of the redirect URL.",
  "setup.text": "Authentication source",
  "setup.text.help": "Run this on Gitea's server, as the user that Gitea runs as. Do not map groups to teams there.",
  "setup.open": "Open Gitea's authentication sources in a new tab",
  "setup.waiting": "Sync waits for Gitea's authentication source. Add it, and enter its ID. Changes are kept.",
  "setup.done": "Gitea is connected.",
  "connection.edit.help": "The client's redirect URL changes with the address, unless you have set another.",
  "failure.address": "Gitea's API or its authentication source was not found",
  "projects.title": "Organizations in Gitea",
  "projects.help": "Teams in Gitea: {roles}",
  "projects.search": "Search organizations",
  "projects.empty": "No organization was found.",
  "projects.access": "Access",
  "projects.create.help": "One for each team in: {projects}. They start with no members.",
  "unmatched.help":
    "These grant nothing: Gitea has no organization or team of that name, or the mapper rejected the value.",
  "access.title": "Access to {project}",
  "access.help": "Everyone in a team of this organization, and anyone to whom only Keycloak grants one.",
  "access.unknown": "Gitea has no organization with this name.",
  "kind.project_role": "Team",
  "problem.unknown_project": "No such organization",
  "problem.unknown_role": "No such team",
  "problem.unknown_group": "No such team",
  "problem.malformed_value": "Not of the form organization and team",
  "migration.account": "Account in Gitea",
  "migration.import.kind": "Import teams as",
};

/** @satisfies {Overrides} */
const scim = {
  ...withoutPlugin,
  "connect.help": "Sets up a client whose roles and groups become groups in the application.",
  "connect.url": "SCIM base URL",
  "connect.url.help": "The address under which /Users lies. Keycloak must be able to reach it.",
  "connect.new.help": "It gets mappers for project roles and groups. No one can sign in through it.",
  "setup.done": "The application is connected.",
  "projects.help": "A group such as acme.developer counts as a project and a role. Roles so far: {roles}",
  "unmatched.help": "These grant nothing, because the mapper rejected the value or the name is ambiguous.",
  "access.help":
    "Everyone in a group of this project, and anyone to whom only Keycloak grants a role in it. The application decides what a group allows.",
  "access.unknown": "The application has no group for this project.",
  "account.locked": "Deactivated",
  "migration.adopt.warning":
    "Each account then follows its user. Accounts to link: {accounts}. Accounts whose access changes: {exceptions}.",
  "migration.status.locked": "Deactivated",
  "lock.add": "Deactivate",
  "lock.remove": "Activate",
  "dryRun.locks": "Deactivations",
};

export default { gitea, scim };
