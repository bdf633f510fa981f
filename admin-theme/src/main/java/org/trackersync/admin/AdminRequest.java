package org.trackersync.admin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.AdminRoles;
import org.keycloak.models.GroupModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.services.resources.admin.AdminAuth;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.keycloak.services.resources.admin.fgap.AdminPermissions;
import org.trackersync.admin.review.AccessReviewCache;
import org.trackersync.admin.review.UserBriefRepresentation;
import org.trackersync.connection.ConnectionEditor;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.listener.TrackerSyncEventListenerProviderFactory;
import org.trackersync.reader.SafeUserLookup;
import org.trackersync.service.TrackerServices;

/** One call of the API: who asks, and in which realm. */
record AdminRequest(
    KeycloakSession session,
    RealmModel realm,
    AdminPermissionEvaluator auth,
    AdminEventBuilder events,
    AccessReviewCache accessReviews) {

  TrackerServices trackers() {
    return new TrackerServices(session, realm);
  }

  ConnectionEditor connections() {
    return TrackerSyncEventListenerProviderFactory.connections(session).editor(session, realm);
  }

  /**
   * Those items whose user the caller may view: fine-grained permissions can except some. Keycloak
   * reads a user to check that, and a storage provider writes as it reads. So the check has a
   * transaction of its own, which is rolled back before a later read could wait for its locks.
   */
  <T> List<T> viewable(List<T> items, Function<T, String> userId) {
    return filter(items, (users, permitted) -> item -> users.test(userId.apply(item), permitted));
  }

  /**
   * The same for what a tracker reports. An account that belongs to no user is hidden if a hidden
   * user has its name, because it is probably theirs.
   */
  <T> List<T> viewable(List<T> items, Function<T, String> userId, Function<T, String> name) {
    return filter(
        items,
        (users, permitted) ->
            item ->
                userId.apply(item).equals(UserBriefRepresentation.NO_USER)
                    ? users.testByUsername(name.apply(item), permitted)
                    : users.test(userId.apply(item), permitted));
  }

  private <T> List<T> filter(
      List<T> items, BiFunction<SafeUserLookup, Predicate<UserModel>, Predicate<T>> mayView) {
    if (viewsEverything()) {
      return items;
    }
    return new TransactionRunner(session.getKeycloakSessionFactory())
        .callReadOnly(
            own -> {
              // Not the caller's session, which would hide groups from LDAP's mappers.
              KeycloakModelUtils.cloneContextRealmClientToSession(session.getContext(), own);
              RealmModel ownRealm = own.realms().getRealm(realm.getId());
              var permissions = AdminPermissions.evaluator(own, ownRealm, callerIn(own)).users();
              SafeUserLookup users = new SafeUserLookup(own, ownRealm);
              return items.stream().filter(mayView.apply(users, permissions::canView)).toList();
            });
  }

  private AdminAuth callerIn(KeycloakSession other) {
    AdminAuth caller = auth.adminAuth();
    RealmModel home = other.realms().getRealm(caller.getRealm().getId());
    return new AdminAuth(
        home,
        caller.getToken(),
        other.users().getUserById(home, caller.getUser().getId()),
        home.getClientById(caller.getClient().getId()));
  }

  /** Whether the caller may view the group with an id. It remembers its answers. */
  Predicate<String> viewableGroups() {
    if (viewsEverything()) {
      return id -> true;
    }
    Map<String, Boolean> answers = new HashMap<>();
    return id -> answers.computeIfAbsent(id, this::mayViewGroup);
  }

  private boolean mayViewGroup(String id) {
    GroupModel group = realm.getGroupById(id);
    return group != null && auth.groups().canView(group);
  }

  private boolean viewsEverything() {
    return !realm.isAdminPermissionsEnabled()
        || auth.hasOneAdminRole(AdminRoles.VIEW_USERS, AdminRoles.MANAGE_USERS);
  }

  /** Raises the admin event for an action on a tracker. */
  void acted() {
    events
        .resource(TrackerSyncEventListenerProviderFactory.RESOURCE_TYPE)
        .operation(OperationType.ACTION)
        .resourcePath(session.getContext().getUri())
        .success();
  }

  /** Raises the event that Keycloak's own API would have. */
  void created(ResourceType type, String path, Object representation) {
    events
        .resource(type)
        .operation(OperationType.CREATE)
        .resourcePath(path)
        .representation(representation)
        .success();
  }
}
