package org.trackersync.reader.ldap;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.naming.NamingEnumeration;
import javax.naming.NamingException;
import javax.naming.PartialResultException;
import javax.naming.SizeLimitExceededException;
import javax.naming.directory.Attribute;
import javax.naming.directory.Attributes;
import javax.naming.directory.DirContext;
import javax.naming.directory.SearchControls;
import javax.naming.directory.SearchResult;
import javax.naming.ldap.LdapName;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.LDAPConstants;
import org.keycloak.storage.ldap.idm.model.LDAPDn;
import org.keycloak.storage.ldap.idm.model.LDAPObject;
import org.keycloak.storage.ldap.idm.query.Condition;
import org.keycloak.storage.ldap.idm.query.internal.LDAPQuery;
import org.keycloak.storage.ldap.idm.query.internal.LDAPQueryConditionsBuilder;

/**
 * Finds the groups that have any of some values in one attribute. Keycloak's own search will not
 * do, because it takes a result that the server cut short for a whole one.
 *
 * @param query says where groups are, and what to read of them
 * @param holdsDns whether the attribute's values are distinguished names
 */
record GroupSearch(DirContext directory, LDAPQuery query, String attribute, boolean holdsDns) {
  /** Halving further would save few searches. */
  private static final int FEWEST_VALUES = 8;

  private static final Pattern RANGE = Pattern.compile("(?i)(.+);range=(\\d+)-(\\d+|\\*)");

  /** The groups of each value. A value is left out unless its groups are certain. */
  Map<String, List<LDAPObject>> groupsWith(List<String> values) throws NamingException {
    try {
      return search(values);
    } catch (SizeLimitExceededException e) {
      Map<String, List<LDAPObject>> found = new HashMap<>();
      int half = values.size() / 2;
      if (half >= FEWEST_VALUES) {
        found.putAll(groupsWith(values.subList(0, half)));
        found.putAll(groupsWith(values.subList(half, values.size())));
      }
      return found;
    }
  }

  private Map<String, List<LDAPObject>> search(List<String> values) throws NamingException {
    var index = new MemberIndex<LDAPObject>(values, holdsDns);
    for (SearchResult result : results(filter(values))) {
      var dn = new LdapName(result.getNameInNamespace());
      // Keycloak leaves out the top of a subtree.
      if (query.getSearchScope() != SearchControls.SUBTREE_SCOPE
          || !dn.equals(query.getSearchDn())) {
        index.add(group(dn, result.getAttributes()), allValues(dn, result.getAttributes()));
      }
    }
    return index.certain();
  }

  private String filter(List<String> values) {
    var builder = new LDAPQueryConditionsBuilder();
    List<Condition> all = new ArrayList<>(query.getConditions());
    query.getObjectClasses().forEach(it -> all.add(builder.equal(LDAPConstants.OBJECT_CLASS, it)));
    all.add(
        builder.orCondition(
            values.stream()
                .map(value -> builder.equal(attribute, value))
                .toArray(Condition[]::new)));
    return builder.andCondition(all.toArray(Condition[]::new)).toFilter();
  }

  @SuppressWarnings("BanJNDI") // It asks for attributes alone, so no object is deserialised.
  private List<SearchResult> results(String filter) throws NamingException {
    var controls = new SearchControls();
    controls.setReturningObjFlag(false);
    controls.setSearchScope(query.getSearchScope());
    controls.setReturningAttributes(
        Stream.concat(query.getReturningLdapAttributes().stream(), Stream.of(attribute))
            .distinct()
            .toArray(String[]::new));
    List<SearchResult> results = new ArrayList<>();
    NamingEnumeration<SearchResult> answer =
        directory.search(query.getSearchDn(), filter, controls);
    try {
      // Unlike hasMoreElements, hasMore throws if the search did not end well.
      while (answer.hasMore()) {
        results.add(answer.next());
      }
    } catch (PartialResultException e) {
      // Without a cause, it only reports the referrals that the provider is set not to follow.
      if (e.getRootCause() != null) {
        throw e;
      }
    } finally {
      answer.close();
    }
    return results;
  }

  /** Active Directory sends a long attribute in parts, such as {@code member;range=0-1499}. */
  @SuppressWarnings("BanJNDI") // Reading attributes deserialises no object.
  private List<String> allValues(LdapName dn, Attributes first) throws NamingException {
    List<String> values = texts(first.get(attribute));
    Attributes part = first;
    for (long from = 0; ; ) {
      String end = null;
      for (Attribute candidate : Collections.list(part.getAll())) {
        Matcher range = RANGE.matcher(candidate.getID());
        if (range.matches()
            && range.group(1).equalsIgnoreCase(attribute)
            && Long.parseLong(range.group(2)) == from) {
          values.addAll(texts(candidate));
          end = range.group(3);
        }
      }
      if (end == null ? from == 0 : end.equals("*")) {
        return values;
      }
      if (end == null || Long.parseLong(end) < from) {
        throw new NamingException("A part of the attribute " + attribute + " is missing.");
      }
      from = Long.parseLong(end) + 1;
      part = directory.getAttributes(dn, new String[] {attribute + ";range=" + from + "-*"});
    }
  }

  /** As Keycloak would have read it. */
  private LDAPObject group(LdapName dn, Attributes attributes) throws NamingException {
    var group = new LDAPObject();
    group.setDn(LDAPDn.fromLdapName(dn));
    for (String name : query.getReturningLdapAttributes()) {
      Set<String> values = new LinkedHashSet<>();
      texts(attributes.get(name)).forEach(value -> values.add(value.trim()));
      if (!values.isEmpty()) {
        group.setAttribute(name, values);
      }
    }
    return group;
  }

  private static List<String> texts(@Nullable Attribute attribute) throws NamingException {
    List<String> texts = new ArrayList<>();
    if (attribute != null) {
      for (Object value : Collections.list(attribute.getAll())) {
        texts.add(
            value instanceof byte[] bytes
                ? Base64.getEncoder().encodeToString(bytes)
                : value.toString());
      }
    }
    return texts;
  }
}
