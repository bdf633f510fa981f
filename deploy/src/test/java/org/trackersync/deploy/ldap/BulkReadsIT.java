package org.trackersync.deploy.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.trackersync.deploy.harness.LdapServer;
import org.trackersync.deploy.harness.TestEnvironment;

/**
 * A reconciliation asks the directory for many users at once. A push asks for each as Keycloak
 * does, so a reconciliation that pushes nobody has had the same answers.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BulkReadsIT {
  private static final List<String> UIDS = LdapEnvironment.names("dev", 100);

  @AutoClose static final LdapEnvironment env = new LdapEnvironment("ldap-bulk");
  static final TestEnvironment site = env.site;
  static final LdapServer ldap = env.ldap;

  @BeforeAll
  static void importAHundredOfWhomThreeAreDevelopers() {
    ldap.addPeople(UIDS, "writers");
    UIDS.subList(0, 3).forEach(uid -> ldap.join(uid, "developers"));
    env.federate(Map.of());
    env.importUsers();
    env.reconcile();
  }

  @Test
  @Order(1)
  void aPageOfUsersTakesOneSearchAndTheirGroupsAnother() {
    assertThat(env.holders("acme.developer")).containsExactlyInAnyOrder("dev00", "dev01", "dev02");
    ldap.leave("dev02", "developers");
    ldap.addMember("developers", "UID=Dev03,OU=People,DC=Example,DC=org");
    env.reconcile();

    assertThat(env.holders("acme.developer")).containsExactlyInAnyOrder("dev00", "dev01", "dev03");
    // Those whom Redmine lists are one page, and the rest another.
    assertThat(searchesOfAnIdleRun()).isEqualTo(2 + 2);
  }

  @Test
  @Order(2)
  void aMemberWhomOnlyTheServerCanMatchIsAskedForAlone() {
    // The first is dev04 in full-width letters. The second is nobody, but resembles dev02.
    ldap.addMember("developers", "uid=ｄｅｖ04,ou=people,dc=example,dc=org");
    ldap.addMember("developers", "uid=dev-02,ou=people,dc=example,dc=org");
    env.reconcile();

    assertThat(env.holders("acme.developer")).contains("dev04").doesNotContain("dev02");
    assertThat(searchesOfAnIdleRun()).isEqualTo(4 + 2);
  }

  @Test
  @Order(3)
  void aRoleMapperThatReadsMemberOfTakesOneMore() {
    ldap.addGroup("blog.manager");
    ldap.setSeeAlso("dev06", "blog.manager");
    ldap.setSeeAlso("dev07", "blog.manager", "no-such-group");
    site.role("blog.manager");
    String mapper =
        env.addMapper(
            "role-ldap-mapper",
            Map.of(
                "roles.dn", "ou=groups,dc=example,dc=org",
                "role.object.classes", "groupOfNames",
                "role.name.ldap.attribute", "cn",
                "user.roles.retrieve.strategy", "GET_ROLES_FROM_USER_MEMBEROF_ATTRIBUTE",
                "memberof.ldap.attribute", "seeAlso",
                "use.realm.roles.mapping", "false",
                "client.id", site.client().clientId(),
                "mode", "READ_ONLY"));
    env.reconcile();

    assertThat(env.holders("blog.manager")).containsExactlyInAnyOrder("dev06", "dev07");
    assertThat(searchesOfAnIdleRun()).isEqualTo(6 + 1);
    env.realm.delete(mapper);
  }

  @Test
  @Order(4)
  void aSearchThatTheServerCutsShortTakesNothingAway() {
    // Neither user has more groups than the limit, but together they do, and the last one counts.
    for (int n = 0; n < LdapServer.SIZE_LIMIT; n++) {
      ldap.addGroup("filler" + n);
      ldap.join(UIDS.get(n % 2), "filler" + n);
    }
    ldap.addGroup("last");
    List.of("dev00", "dev99").forEach(uid -> ldap.join(uid, "last"));
    site.grant(env.realm.group("/last"), "blog.reporter");
    Map<String, String> bind = ldap.sizeLimitedBind();
    env.realm.update(
        env.providerPath(),
        it -> bind.forEach((key, value) -> it.withObject("/config").putArray(key).add(value)));
    env.reconcile();

    assertThat(env.holders("blog.reporter")).containsExactlyInAnyOrder("dev00", "dev99");
    assertThat(searchesOfAnIdleRun()).isGreaterThan(UIDS.size() - LdapServer.SIZE_LIMIT);
  }

  private static long searchesOfAnIdleRun() {
    String lastPush = "OidcProvider.first.identities.maximum(:as_of)";
    long before = site.redmine().ruby(lastPush).asLong();
    long searches = ldap.searches();
    env.reconcile();
    searches = ldap.searches() - searches;
    assertThat(site.redmine().ruby(lastPush).asLong()).as("the last push").isEqualTo(before);
    return searches;
  }
}
