package org.trackersync.entitlement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.entitlement.TestRealm.CLIENT;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class EntitlementResolverTest {
  private final TestRealm realm = new TestRealm();

  private static ResolvedEntitlements resolve(
      TestRealm realm, String separator, Set<String> editable) {
    var sources =
        new ProjectRolesRule.Sources(
            true,
            Set.of(),
            "",
            List.of(PathTemplate.parse("/projects/{project}/{role}")),
            "grants",
            List.of(),
            "extra");
    var format =
        new ProjectRoleFormat(
            separator,
            "",
            Aliases.ofProjects(List.of(), ProjectNames.REDMINE),
            Aliases.ofRoles(List.of()));
    var admin =
        new AdminRule(new AdminRule.Sources("", Set.of("admin"), Set.of(), Set.of(), Set.of()));
    return new EntitlementResolver(
            List.of(new ProjectRolesRule(sources, format), admin),
            new EntitlementResolver.Context(CLIENT, editable))
        .resolve(realm.user, realm);
  }

  private static ResolvedEntitlements resolve(TestRealm realm) {
    return resolve(realm, ".", Set.of());
  }

  private static List<String> grantPaths(ResolvedEntitlements resolved) {
    return resolved.chains(resolved.entitlements().get(0)).stream()
        .map(
            path ->
                path.stream()
                    .map(step -> step.kind() + " " + step.name())
                    .collect(Collectors.joining(" > ")))
        .toList();
  }

  @Test
  void findsEachGrantPathOfARole() {
    Role bundle = realm.addRole(null, "staff");
    bundle.compositeIds().add(realm.addRole(CLIENT, "acme.developer").id());
    realm.addGroup("/it").roleIds().add(bundle.id());
    realm.addGroup("/it").attributes().put("grants", List.of("Acme.Developer"));
    realm.join("/it/web").grant(CLIENT, "acme.developer");

    assertThat(grantPaths(resolve(realm)))
        .containsExactly(
            "CLIENT_ROLE acme.developer",
            "GROUP /it/web > PARENT_GROUP /it > GROUP_ATTRIBUTE grants",
            "GROUP /it/web > PARENT_GROUP /it > REALM_ROLE staff > CLIENT_ROLE acme.developer");
  }

  @Test
  void reportsEachRejectedValueWithItsReason() {
    realm
        .grant(CLIENT, "admin", "viewer", "žluť.dev", "123.dev", "acme. ", "acme.a\tb")
        .join("/projects/a.b/dev");
    realm.user.attributes().put("extra", List.of("blog.manager"));

    ResolvedEntitlements resolved = resolve(realm, ".", Set.of("extra"));

    assertThat(resolved.entitlements()).containsExactly(Entitlement.ADMIN);
    assertThat(resolved.dropped())
        .map(rejected -> rejected.value() + " " + rejected.reason())
        .containsExactly(
            "/projects/a.b/dev INVALID_PROJECT",
            "123.dev INVALID_PROJECT",
            "acme.  INVALID_NAME",
            "acme.a\tb INVALID_NAME",
            "blog.manager USER_EDITABLE",
            "viewer NO_SEPARATOR",
            "žluť.dev INVALID_PROJECT");
  }

  @Test
  void aRejectedValueIsNotAnEntitlement() {
    assertThat(resolve(realm.grant(CLIENT, "viewer")).holdsAnything()).isFalse();
    assertThat(resolve(realm.grant(CLIENT, "admin")).holdsAnything()).isTrue();
  }

  @Test
  void survivesADirectoryThatChangesWhileItIsRead() {
    realm.put(new Group("a", "a", "b", Map.of(), Set.of("gone")));
    realm.put(new Group("b", "b", "a", Map.of(), Set.of()));
    realm.put(new Group("projects", "projects", "gone", Map.of(), Set.of()));
    realm.put(new Group("acme", "acme", "projects", Map.of(), Set.of()));
    realm.put(new Group("dev", "dev", "acme", Map.of(), Set.of()));
    realm.user.groupIds().addAll(Set.of("a", "dev", "gone"));
    realm.grant(CLIENT, "blog.dev");

    assertThat(resolve(realm).entitlements()).map(Entitlement::value).containsExactly("blog.dev");
  }

  @Property(seed = "4")
  void everyValueSplitsBackIntoProjectAndRole(
      @ForAll("names") String project,
      @ForAll("names") String role,
      @ForAll("separators") String separator) {
    TestRealm realm =
        new TestRealm()
            .join("/projects/x" + project + "/x" + role)
            .grant(CLIENT, project + separator + role);

    ResolvedEntitlements resolved = resolve(realm, separator, Set.of());

    assertThat(resolved.entitlements().size() + resolved.dropped().size()).isBetween(1, 2);
    if (project.matches("[abAB1]*")) {
      assertThat(resolved.entitlements())
          .map(Entitlement::project)
          .contains("x" + project.toLowerCase(Locale.ROOT));
    }
    for (Entitlement entitlement : resolved.entitlements()) {
      assertThat(entitlement.value().split(Pattern.quote(separator), 2))
          .containsExactly(entitlement.project(), entitlement.role());
      assertThat(entitlement.project()).matches("[a-z0-9_-]+");
    }
  }

  @Property(seed = "5")
  void findsExactlyTheReachableRolesAmongCyclesAndExplainsEach(@ForAll long seed) {
    Random random = new Random(seed);
    TestRealm realm = new TestRealm();
    List<Role> roles =
        IntStream.range(0, 12).mapToObj(i -> realm.addRole(CLIENT, "p" + i + ".dev")).toList();
    Supplier<String> anyRole = () -> roles.get(random.nextInt(roles.size())).id();
    for (int edges = random.nextInt(25); edges > 0; edges--) {
      realm.role(anyRole.get()).compositeIds().add(anyRole.get());
    }
    realm.user.roleIds().add(anyRole.get());
    realm.join("/a/b").addGroup("/a").roleIds().add(anyRole.get());
    Set<String> reachable = new HashSet<>(realm.user.roleIds());
    reachable.addAll(realm.group("/a").roleIds());
    for (int round = 0; round < roles.size(); round++) {
      List.copyOf(reachable).forEach(id -> reachable.addAll(realm.role(id).compositeIds()));
    }

    ResolvedEntitlements resolved = resolve(realm);

    assertThat(resolved.entitlements())
        .map(Entitlement::value)
        .isEqualTo(reachable.stream().map(id -> realm.role(id).name()).sorted().toList());
    for (Entitlement entitlement : resolved.entitlements()) {
      assertThat(resolved.chains(entitlement))
          .isNotEmpty()
          .allSatisfy(
              path -> {
                assertThat(path.get(0).id()).isIn("/a/b", realm.user.roleIds().iterator().next());
                assertThat(path.get(path.size() - 1).name()).isEqualTo(entitlement.value());
                assertThat(path).doesNotHaveDuplicates();
              });
    }
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.strings().withChars("abAB1 ._-:é").ofMaxLength(5);
  }

  @Provide
  Arbitrary<String> separators() {
    return Arbitraries.of(".", "::", "_", "__", "-");
  }
}
