package org.trackersync.provisioning.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Capabilities;
import org.trackersync.connector.Profile;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.protocol.Entitlements;
import org.trackersync.protocol.Json;
import org.trackersync.protocol.PushedSubject;
import org.trackersync.protocol.SubjectState;

/**
 * What Keycloak wants for one subject.
 *
 * @param profile null if Keycloak has given no user name. A leaver keeps the last one known
 * @param memberships the project roles and tracker groups
 * @param decided the kinds of grant that a mapper decides. Those of other kinds are left alone
 */
public record Desired(
    SubjectState.Status status,
    @Nullable Profile profile,
    List<Membership> memberships,
    boolean admin,
    SshKeys sshKeys,
    Set<Grant.Kind> decided) {

  /**
   * A group by its name in Keycloak.
   *
   * @param project null for a tracker group
   */
  public record Membership(String value, @Nullable String project, String separator) {
    public Grant.Kind kind() {
      return project == null ? Grant.Kind.GROUP : Grant.Kind.PROJECT_ROLE;
    }
  }

  /**
   * Reads a pushed state, without what this kind of tracker cannot have.
   *
   * @param earlier the profile that was last pushed
   */
  public static Desired of(PushedSubject subject, @Nullable Profile earlier, Capabilities tracker) {
    SubjectState state = subject.state();
    if (state.status() != SubjectState.Status.ACTIVE) {
      PushedSubject.Profile disclosed = subject.profile();
      Profile profile =
          disclosed == null || disclosed.login() == null
              ? earlier
              : new Profile(disclosed.login(), disclosed.email(), null, null);
      return new Desired(
          state.status(),
          profile,
          List.of(),
          false,
          SshKeys.parse(List.of()),
          Set.of(Grant.Kind.values()));
    }
    Entitlements granted =
        state.claims().get(Entitlements.CLAIM) instanceof Entitlements all
            ? all
            : Entitlements.UNDECIDED;
    Set<Grant.Kind> decided = new HashSet<>(Set.of(Grant.Kind.LOCK));
    List<Membership> memberships = new ArrayList<>();
    if (granted.projectRoles() != null) {
      decided.add(Grant.Kind.PROJECT_ROLE);
      granted
          .projectRoles()
          .forEach(
              role ->
                  memberships.add(new Membership(role.value(), role.project(), role.separator())));
    }
    if (granted.groups() != null && tracker.trackerGroups()) {
      decided.add(Grant.Kind.GROUP);
      granted.groups().forEach(group -> memberships.add(new Membership(group, null, ".")));
    }
    if (granted.admin() != null) {
      decided.add(Grant.Kind.ADMIN);
    }
    if (granted.sshKeys() != null) {
      decided.add(Grant.Kind.SSH_KEY);
    }
    return new Desired(
        state.status(),
        profile(state.claims()),
        memberships,
        tracker.administrators() && Boolean.TRUE.equals(granted.admin()),
        SshKeys.parse(tracker.sshKeys() ? Json.orEmpty(granted.sshKeys()) : List.of()),
        decided);
  }

  public Desired withProfile(UnaryOperator<Profile> change) {
    return profile == null
        ? this
        : new Desired(status, change.apply(profile), memberships, admin, sshKeys, decided);
  }

  public boolean active() {
    return status == SubjectState.Status.ACTIVE;
  }

  /** Whether the subject should have an account. */
  public boolean holdsAnything() {
    return admin || !memberships.isEmpty();
  }

  private static @Nullable Profile profile(Map<String, Object> claims) {
    String login = text(claims.get("preferred_username"));
    return login == null
        ? null
        : new Profile(
            login,
            text(claims.get("email")),
            text(claims.get("given_name")),
            text(claims.get("family_name")));
  }

  private static @Nullable String text(@Nullable Object claim) {
    String text = claim instanceof String value ? NameNormalizer.trim(value) : "";
    return text.isEmpty() ? null : text;
  }
}
