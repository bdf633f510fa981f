package org.trackersync.admin.setup;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.oidc.OIDCAdvancedConfigWrapper;
import org.keycloak.protocol.oidc.utils.RedirectUtils;
import org.trackersync.connection.ConnectionOption;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.Rule;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.Catalog;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.LogSanitizer;
import org.trackersync.service.TrackerService;
import org.trackersync.service.TrackerStatus;

/**
 * A round trip to the tracker, and a look at the settings on both sides.
 *
 * @param passed whether pushes get through
 */
public record ConnectionTest(boolean passed, List<Check> checks) {
  public static ConnectionTest of(KeycloakSession session, TrackerService tracker) {
    List<Check> checks = new ArrayList<>();
    TrackerKind kind = tracker.settings().kind();

    try {
      String product =
          LogSanitizer.of(Objects.requireNonNullElse(tracker.ping().product(), "The tracker"));
      if (kind.hasPlugin()) {
        checks.add(
            new Check(Check.Level.OK, "reached", product + " accepted a signed message.", product));
        checkTracker(tracker.catalog().manages(), sentKinds(tracker), checks);
      } else {
        checks.add(
            new Check(
                Check.Level.OK, "authenticated", product + " accepted the credential.", product));
        checkUnused(kind, sentKinds(tracker), checks);
      }
    } catch (DeliveryException fault) {
      checks.add(new Check(Check.Level.ERROR, fault.reason().code(), fault.getMessage(), null));
    }
    // After the ping, in whose answer the tracker names its scopes and claims.
    TrackerStatus status = tracker.status();
    status
        .notices()
        .forEach(
            notice ->
                checks.add(
                    new Check(
                        Check.Level.WARNING, notice.code(), notice.message(), notice.value())));
    if (sentKinds(tracker).isEmpty()) {
      checks.add(
          Check.warning(
              "no_mappers",
              "No mapper puts a role, group or administrator flag in the ID token. Add one to the client.",
              null));
    }
    if (kind.hasPlugin()) {
      RedmineAddress.ofSync(status.address())
          .ifPresent(redmine -> checkClient(session, tracker.client(), redmine, checks));
    } else if (kind == TrackerKind.GITEA) {
      checkGiteaClient(session, tracker.client(), status.address(), checks);
    }
    return new ConnectionTest(
        checks.stream().noneMatch(check -> check.level() == Check.Level.ERROR), checks);
  }

  private static Set<Entitlement.Kind> sentKinds(TrackerService tracker) {
    return tracker.claims().rules().stream().map(Rule::kind).collect(Collectors.toSet());
  }

  private static void checkTracker(
      Catalog.Manages manages, Set<Entitlement.Kind> sent, List<Check> checks) {
    if (!manages.accounts()) {
      checks.add(
          Check.note(
              "accounts_off",
              "The tracker creates no accounts, so only linked users are synced. To change that, in Redmine set Create accounts to Yes."));
    }
    if (sent.contains(Entitlement.Kind.PROJECT_ROLE) && !manages.projectRoles()) {
      checks.add(
          Check.note(
              "project_roles_off",
              "The tracker ignores project roles. To apply them, in Redmine set Synchronise to Groups and project roles."));
    }
    if (sent.contains(Entitlement.Kind.GROUP) && !manages.groups()) {
      checks.add(
          Check.note(
              "groups_off",
              "The tracker ignores groups. To apply them, in Redmine set Synchronise to Groups and project roles."));
    }
    if (sent.contains(Entitlement.Kind.ADMIN) && !manages.admin()) {
      checks.add(
          Check.note(
              "admin_off",
              "The tracker ignores the administrator flag. To apply it, in Redmine turn on Manage administrators."));
    }
  }

  private static void checkUnused(
      TrackerKind kind, Set<Entitlement.Kind> sent, List<Check> checks) {
    if (kind == TrackerKind.GITEA && sent.contains(Entitlement.Kind.GROUP)) {
      checks.add(
          Check.note(
              "groups_unused",
              "Gitea has no groups, so the groups mapper grants nothing there. Grant a team as ORGANIZATION.TEAM."));
    }
    if (kind == TrackerKind.SCIM && sent.contains(Entitlement.Kind.ADMIN)) {
      checks.add(
          Check.note(
              "admin_unused",
              "SCIM has no administrator flag, so the administrator mapper grants nothing there."));
    }
  }

  private static void checkGiteaClient(
      KeycloakSession session, ClientModel client, String root, List<Check> checks) {
    String provider = ConnectionOption.of(client).get(ConnectionOption.PROVIDER);
    checkSignIn(session, client, GiteaClientTemplate.of(root, provider).callback(), checks);
    String pkce = OIDCAdvancedConfigWrapper.fromClientModel(client).getPkceCodeChallengeMethod();
    if (pkce != null && !pkce.isEmpty()) {
      checks.add(
          Check.warning(
              "pkce_required",
              "The client requires PKCE, which Gitea does not send. Clear its PKCE Method.",
              null));
    }
  }

  private static void checkSignIn(
      KeycloakSession session, ClientModel client, String callback, List<Check> checks) {
    if (!client.isEnabled() || !client.isStandardFlowEnabled()) {
      checks.add(
          Check.warning(
              "sign_in_off",
              "No one can sign in. Enable the client and turn on Standard flow.",
              null));
    }
    if (RedirectUtils.verifyRedirectUri(session, callback, client) == null) {
      checks.add(
          Check.warning("redirect_uri", "Add to the client's Valid redirect URIs:", callback));
    }
  }

  private static void checkClient(
      KeycloakSession session, ClientModel client, RedmineAddress redmine, List<Check> checks) {
    checkSignIn(session, client, redmine.callback(), checks);
    var settings = OIDCAdvancedConfigWrapper.fromClientModel(client);
    Set<String> afterLogout =
        new HashSet<>(Objects.requireNonNullElse(settings.getPostLogoutRedirectUris(), List.of()));
    if (RedirectUtils.verifyRedirectUri(
            session, client.getRootUrl(), redmine.signedOut(), afterLogout, true)
        == null) {
      checks.add(
          Check.warning(
              "post_logout_uri",
              "Add to the client's Valid post logout redirect URIs:",
              redmine.signedOut()));
    }
    if (client.isFrontchannelLogout()
        || !redmine.backchannelLogout().equals(settings.getBackchannelLogoutUrl())) {
      checks.add(
          Check.warning(
              "backchannel_logout",
              "Turn off the client's Front channel logout, and set Backchannel logout URL to",
              redmine.backchannelLogout()));
    }
    if (!"S256".equals(settings.getPkceCodeChallengeMethod())) {
      checks.add(
          Check.note("pkce", "The client does not require PKCE. Set its PKCE Method to S256."));
    }
  }
}
