package org.trackersync.reader.ldap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.naming.CommunicationException;
import javax.naming.NamingEnumeration;
import javax.naming.NamingException;
import javax.naming.PartialResultException;
import javax.naming.SizeLimitExceededException;
import javax.naming.TimeLimitExceededException;
import javax.naming.directory.Attributes;
import javax.naming.directory.BasicAttributes;
import javax.naming.directory.DirContext;
import javax.naming.directory.SearchResult;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.keycloak.storage.ldap.idm.model.LDAPObject;
import org.keycloak.storage.ldap.idm.query.internal.LDAPQuery;

/** The answers of Active Directory, and of a failing server, which OpenLDAP does not give. */
class GroupSearchTest {
  private Attributes group = new BasicAttributes("member", "jan", true);
  private final Map<String, Attributes> parts = new HashMap<>();
  private @Nullable NamingException ending;

  @Test
  void aLongAttributeIsReadToItsEnd() throws NamingException {
    group = new BasicAttributes("member;range=0-0", "jan", true);
    parts.put("member;range=1-*", new BasicAttributes("member;range=1-1", "petr", true));
    parts.put("member;range=2-*", new BasicAttributes("member;range=2-*", "eva", true));

    assertThat(search().get("eva"))
        .extracting(it -> it.getAttributeAsString("cn"))
        .containsExactly("staff");
  }

  @Test
  void aMissingPartFailsTheSearch() {
    group = new BasicAttributes("member;range=0-0", "jan", true);
    parts.put("member;range=1-*", new BasicAttributes());

    assertThatThrownBy(this::search).hasMessageContaining("part of the attribute member");
  }

  @Test
  void referralsThatAreNotFollowedAreNoFailure() throws NamingException {
    ending = new PartialResultException("Unprocessed Continuation Reference(s)");

    assertThat(search().get("jan")).hasSize(1);
    assertThat(search().get("eva")).isEmpty();
  }

  @Test
  void aSearchThatEndsBadlySaysNothingOfAnyone() throws NamingException {
    ending = new SizeLimitExceededException();
    assertThat(search()).isEmpty();

    ending = new TimeLimitExceededException();
    assertThatThrownBy(this::search).isSameAs(ending);

    ending = new PartialResultException();
    ending.setRootCause(new CommunicationException());
    assertThatThrownBy(this::search).isSameAs(ending);
  }

  private Map<String, List<LDAPObject>> search() throws NamingException {
    DirContext directory =
        fake(
            DirContext.class,
            (self, method, arguments) ->
                method.getName().equals("search")
                    ? answer()
                    : parts.get(((String[]) arguments[1])[0]));
    LDAPQuery query = new LDAPQuery(null).setSearchDn("dc=org").addReturningLdapAttribute("cn");
    return new GroupSearch(directory, query, "member", false).groupsWith(List.of("jan", "eva"));
  }

  private Object answer() {
    group.put("cn", "staff");
    var result = new SearchResult("cn=staff", null, group);
    result.setNameInNamespace("cn=staff,dc=org");
    Deque<SearchResult> results = new ArrayDeque<>(List.of(result));
    return fake(
        NamingEnumeration.class,
        (self, method, arguments) -> {
          if (method.getName().equals("hasMore") && results.isEmpty() && ending != null) {
            throw ending;
          }
          return method.getName().equals("next") ? results.remove() : !results.isEmpty();
        });
  }

  private static <T> T fake(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            GroupSearchTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
