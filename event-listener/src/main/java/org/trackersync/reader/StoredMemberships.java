package org.trackersync.reader;

import java.util.Objects;
import java.util.stream.Stream;
import org.keycloak.models.GroupModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RoleModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.utils.UserModelDelegate;
import org.trackersync.entitlement.UserSnapshot;

/**
 * An imported user's row, with the roles and groups that were read in bulk, to save two queries.
 */
final class StoredMemberships extends UserModelDelegate {
  private final RealmModel realm;
  private final UserSnapshot stored;

  StoredMemberships(UserModel row, RealmModel realm, UserSnapshot stored) {
    super(row);
    this.realm = realm;
    this.stored = stored;
  }

  @Override
  public Stream<RoleModel> getRoleMappingsStream() {
    return stored.roleIds().stream().map(realm::getRoleById).filter(Objects::nonNull);
  }

  @Override
  public Stream<GroupModel> getGroupsStream() {
    return stored.groupIds().stream()
        .map(realm::getGroupById)
        .filter(group -> group != null && group.getType() == GroupModel.Type.REALM);
  }
}
