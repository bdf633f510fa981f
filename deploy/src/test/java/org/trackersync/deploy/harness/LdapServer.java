package org.trackersync.deploy.harness;

import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import com.unboundid.ldap.sdk.SearchScope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.server.Command;
import org.trackersync.deploy.server.Daemon;
import org.trackersync.deploy.server.Ports;

/** A real OpenLDAP with people and groups. Servers of different names can run side by side. */
public final class LdapServer implements AutoCloseable {
  /** The most entries that a search returns under {@link #sizeLimitedBind}. */
  public static final int SIZE_LIMIT = 20;

  private static final String LIMITED = "size-limited";
  private static final String BASE = "dc=example,dc=org";
  private static final String PEOPLE = "ou=people," + BASE;
  private static final String HIDDEN = "ou=hidden," + BASE;
  private static final String GROUPS = "ou=groups," + BASE;
  private static final String MANAGER = "cn=manager," + BASE;
  private static final String PASSWORD = "manager-password";

  /** What Keycloak's console saves for the vendor "Other" when only the required fields are set. */
  private static final Map<String, String> CONSOLE_DEFAULTS =
      Map.ofEntries(
          Map.entry("enabled", "true"),
          Map.entry("vendor", "other"),
          Map.entry("authType", "simple"),
          Map.entry("bindDn", MANAGER),
          Map.entry("bindCredential", PASSWORD),
          Map.entry("connectionPooling", "true"),
          Map.entry("editMode", "READ_ONLY"),
          Map.entry("usersDn", PEOPLE),
          Map.entry("usernameLDAPAttribute", "uid"),
          Map.entry("rdnLDAPAttribute", "uid"),
          Map.entry("uuidLDAPAttribute", "entryUUID"),
          Map.entry("userObjectClasses", "inetOrgPerson, organizationalPerson"),
          Map.entry("searchScope", "1"),
          Map.entry("pagination", "true"),
          Map.entry("importEnabled", "true"),
          Map.entry("syncRegistrations", "true"),
          Map.entry("removeInvalidUsersEnabled", "true"),
          Map.entry("fullSyncPeriod", "-1"),
          Map.entry("changedSyncPeriod", "-1"),
          Map.entry("trustEmail", "false"),
          Map.entry("cachePolicy", "DEFAULT"));

  private final Path home;
  private final Daemon daemon;
  private final int port = Ports.free();

  private long ownSearches;

  private interface Edit {
    void apply(LDAPConnection directory) throws LDAPException;
  }

  /** Starts an empty directory in {@code servers/NAME}, which logs to {@code logs/NAME.log}. */
  public LdapServer(String name) {
    home = Build.target().resolve("servers").resolve(name);
    daemon = new Daemon(home, Build.log(name));
    daemon.kill();
    Disk.delete(home);
    Disk.write(
        home.resolve("slapd.conf"),
        """
        include /etc/ldap/schema/core.schema
        include /etc/ldap/schema/cosine.schema
        include /etc/ldap/schema/inetorgperson.schema
        modulepath /usr/lib/ldap
        moduleload back_mdb
        database mdb
        directory .
        dbnosync
        maxsize 1073741824
        index objectClass,entryUUID,uid,member eq
        suffix "%s"
        rootdn "%s"
        rootpw %s
        limits dn.exact="%s" size=%d
        database monitor
        """
            .formatted(BASE, MANAGER, PASSWORD, person(LIMITED), SIZE_LIMIT));
    start();
    add(BASE, Map.of("objectClass", "domain"));
    add(PEOPLE, Map.of("objectClass", "organizationalUnit"));
    add(HIDDEN, Map.of("objectClass", "organizationalUnit"));
    add(GROUPS, Map.of("objectClass", "organizationalUnit"));
  }

  public void start() {
    daemon.start(
        Command.of("/usr/sbin/slapd", "-d", "none", "-f", "slapd.conf", "-h", url()).in(home),
        this::answers);
  }

  @Override
  public void close() {
    daemon.stop();
  }

  public int port() {
    return port;
  }

  /** Adds a person with the password {@link Realm#PASSWORD}. */
  public void addPerson(String uid) {
    addPeople(List.of(uid));
  }

  /** Adds many people over one connection, each as a member of these groups. */
  public void addPeople(List<String> uids, String... groups) {
    String[] members = uids.stream().map(LdapServer::person).toArray(String[]::new);
    edit(
        directory -> {
          for (String uid : uids) {
            var values =
                Map.of(
                    "objectClass", "inetOrgPerson",
                    "cn", "First",
                    "sn", "Last",
                    "mail", uid + "@example.org",
                    "userPassword", Realm.PASSWORD);
            directory.add(entry(person(uid), values));
          }
          for (String name : groups) {
            directory.modify(
                group(name), new Modification(ModificationType.ADD, "member", members));
          }
        });
  }

  /** Moves people to where Keycloak does not search. They keep their entryUUID and their groups. */
  public void hide(List<String> uids) {
    move(uids, PEOPLE, HIDDEN);
  }

  /** Undoes {@link #hide}. */
  public void show(List<String> uids) {
    move(uids, HIDDEN, PEOPLE);
  }

  /** Moves a person to a new unit below the others, which only a search of the subtree finds. */
  public void moveToUnit(String uid, String unit) {
    String parent = "ou=" + unit + "," + PEOPLE;
    add(parent, Map.of("objectClass", "organizationalUnit"));
    move(List.of(uid), PEOPLE, parent);
  }

  /** Undoes {@link #moveToUnit}, and leaves the unit. */
  public void moveFromUnit(String uid, String unit) {
    move(List.of(uid), "ou=" + unit + "," + PEOPLE, PEOPLE);
  }

  /** A value that changes with each write to the directory. */
  public List<String> revision() {
    var entries = new ArrayList<String>();
    edit(
        directory ->
            directory
                .search(BASE, SearchScope.SUB, "(objectClass=*)", "entryCSN")
                .getSearchEntries()
                .forEach(it -> entries.add(it.getDN() + " " + it.getAttributeValue("entryCSN"))));
    return entries;
  }

  /** How many searches the server has had, not counting this method's own. */
  public long searches() {
    long[] count = new long[1];
    edit(
        directory ->
            count[0] =
                directory
                    .getEntry("cn=Search,cn=Operations,cn=Monitor", "monitorOpInitiated")
                    .getAttributeValueAsLong("monitorOpInitiated"));
    return count[0] - ++ownSearches;
  }

  /** Adds a person whose searches are cut short, and gives the provider's settings to be them. */
  public Map<String, String> sizeLimitedBind() {
    addPerson(LIMITED);
    return Map.of("bindDn", person(LIMITED), "bindCredential", Realm.PASSWORD);
  }

  /** Adds a value to a group's member attribute just as it is spelled here. */
  public void addMember(String group, String dn) {
    modify(group(group), ModificationType.ADD, "member", dn);
  }

  /** Names groups in the person's {@code seeAlso}, which can stand for {@code memberOf}. */
  public void setSeeAlso(String uid, String... groups) {
    String[] dns = Stream.of(groups).map(LdapServer::group).toArray(String[]::new);
    edit(
        directory ->
            directory.modify(
                person(uid), new Modification(ModificationType.REPLACE, "seeAlso", dns)));
  }

  public void removePerson(String uid) {
    edit(directory -> directory.delete(person(uid)));
  }

  public void setSurname(String uid, String surname) {
    modify(person(uid), ModificationType.REPLACE, "sn", surname);
  }

  public void setEmail(String uid, String email) {
    modify(person(uid), ModificationType.REPLACE, "mail", email);
  }

  /** A group must have a member, so the manager is in each. */
  public void addGroup(String name) {
    add(group(name), Map.of("objectClass", "groupOfNames", "member", MANAGER));
  }

  public void join(String uid, String group) {
    modify(group(group), ModificationType.ADD, "member", person(uid));
  }

  public void leave(String uid, String group) {
    modify(group(group), ModificationType.DELETE, "member", person(uid));
  }

  /**
   * Makes this the realm's user federation with the console's defaults, groups included, and gives
   * the component's id.
   */
  public String federate(Realm realm) {
    return federate(realm, Map.of());
  }

  /** The same, with other settings of the provider. If it is writable, so are the groups. */
  public String federate(Realm realm, Map<String, String> overrides) {
    var users = new HashMap<>(CONSOLE_DEFAULTS);
    users.put("connectionUrl", url());
    users.putAll(overrides);
    String mode = users.get("editMode").equals("WRITABLE") ? "LDAP_ONLY" : "READ_ONLY";
    String realmId = realm.get("").path("id").asText();
    String id = component(realm, realmId, "ldap", "UserStorageProvider", users);
    var groups =
        Map.of(
            "groups.dn", GROUPS,
            "group.object.classes", "groupOfNames",
            "group.name.ldap.attribute", "cn",
            "membership.ldap.attribute", "member",
            "membership.attribute.type", "DN",
            "preserve.group.inheritance", "false",
            "mode", mode);
    addMapper(realm, id, "group-ldap-mapper", groups);
    return id;
  }

  /** Gives the new component's id. */
  public static String addMapper(
      Realm realm, String federation, String type, Map<String, String> settings) {
    return component(realm, federation, type, "ldap.mappers.LDAPStorageMapper", settings);
  }

  /** Runs the provider's "Sync all users". */
  public static void importUsers(Realm realm, String federation) {
    realm.post("/user-storage/" + federation + "/sync?action=triggerFullSync");
  }

  private static String component(
      Realm realm, String parent, String provider, String type, Map<String, String> settings) {
    var config = new HashMap<String, List<String>>();
    settings.forEach((key, value) -> config.put(key, List.of(value)));
    var component =
        Map.of(
            "name", provider,
            "parentId", parent,
            "providerId", provider,
            "providerType", "org.keycloak.storage." + type,
            "config", config);
    return realm.post("/components", component).createdId();
  }

  private boolean answers() {
    try {
      edit(directory -> {});
      return true;
    } catch (IllegalStateException notYet) {
      return false;
    }
  }

  private void add(String dn, Map<String, String> values) {
    edit(directory -> directory.add(entry(dn, values)));
  }

  private static Entry entry(String dn, Map<String, String> values) {
    var entry = new Entry(dn);
    values.forEach(entry::addAttribute);
    String[] name = dn.split("[=,]", 3);
    entry.addAttribute(name[0], name[1]);
    return entry;
  }

  private void move(List<String> uids, String from, String to) {
    edit(
        directory -> {
          for (String uid : uids) {
            directory.modifyDN("uid=" + uid + "," + from, "uid=" + uid, false, to);
          }
        });
  }

  private void modify(String dn, ModificationType type, String name, String value) {
    edit(directory -> directory.modify(dn, new Modification(type, name, value)));
  }

  private void edit(Edit edit) {
    try (var directory = new LDAPConnection("127.0.0.1", port, MANAGER, PASSWORD)) {
      edit.apply(directory);
    } catch (LDAPException e) {
      throw new IllegalStateException(e);
    }
  }

  private String url() {
    return "ldap://127.0.0.1:" + port;
  }

  private static String person(String uid) {
    return "uid=" + uid + "," + PEOPLE;
  }

  private static String group(String name) {
    return "cn=" + name + "," + GROUPS;
  }
}
