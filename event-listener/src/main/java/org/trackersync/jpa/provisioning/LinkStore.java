package org.trackersync.jpa.provisioning;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** One tracker's links and proposals. Change them only with the tracker's row locked. */
public record LinkStore(EntityManager entities, String trackerId) {
  private static final String LINKS = "from TrackerSyncLink l where l.trackerId = :tracker";

  /** At most 500 at a time, as for every list here. */
  public List<LinkEntity> find(Collection<String> subs) {
    return subs.isEmpty()
        ? List.of()
        : links(" and l.sub in :subs").setParameter("subs", subs).getResultList();
  }

  public List<LinkEntity> ofAccounts(Collection<Long> numbers) {
    return numbers.isEmpty()
        ? List.of()
        : links(" and l.accountNumber in :numbers")
            .setParameter("numbers", numbers)
            .getResultList();
  }

  public List<LinkEntity> all() {
    return links("").getResultList();
  }

  public List<LinkEntity> withProblems(int offset, int limit) {
    return links(" and l.hasProblems = true order by l.sub")
        .setFirstResult(offset)
        .setMaxResults(limit)
        .getResultList();
  }

  public long countWithProblems() {
    return entities
        .createQuery("select count(l) " + LINKS + " and l.hasProblems = true", Long.class)
        .setParameter("tracker", trackerId)
        .getSingleResult();
  }

  public void save(List<LinkEntity> rows) {
    Map<String, LinkEntity> stored = new HashMap<>();
    find(rows.stream().map(LinkEntity::sub).toList()).forEach(row -> stored.put(row.sub(), row));
    for (LinkEntity row : rows) {
      LinkEntity existing = stored.get(row.sub());
      if (existing == null) {
        entities.persist(row);
      } else {
        existing.copyFrom(row);
      }
    }
  }

  public void forgetDigests(Collection<String> subs) {
    subs.stream()
        .map(sub -> entities.find(LinkEntity.class, new LinkEntity.Key(trackerId, sub)))
        .filter(Objects::nonNull)
        .forEach(LinkEntity::forgetDigest);
  }

  public void remove(LinkEntity row) {
    entities.remove(row);
  }

  /** Those of these subjects who have a proposal. */
  public Set<String> proposed(Collection<String> subs) {
    return subs.isEmpty()
        ? Set.of()
        : Set.copyOf(
            entities
                .createQuery(
                    "select p.sub from TrackerSyncProposal p where p.trackerId = :tracker and p.sub in :subs",
                    String.class)
                .setParameter("tracker", trackerId)
                .setParameter("subs", subs)
                .getResultList());
  }

  public Set<String> allProposed() {
    return Set.copyOf(
        entities
            .createQuery(
                "select p.sub from TrackerSyncProposal p where p.trackerId = :tracker",
                String.class)
            .setParameter("tracker", trackerId)
            .getResultList());
  }

  public void propose(String sub, long accountNumber) {
    entities.merge(new ProposalEntity(trackerId, sub, accountNumber));
  }

  public void withdrawProposals(Collection<Long> accountNumbers) {
    if (!accountNumbers.isEmpty()) {
      entities
          .createQuery(
              "delete from TrackerSyncProposal p where p.trackerId = :tracker and p.accountNumber in :numbers")
          .setParameter("tracker", trackerId)
          .setParameter("numbers", accountNumbers)
          .executeUpdate();
    }
  }

  public void withdrawAllProposals() {
    entities
        .createQuery("delete from TrackerSyncProposal p where p.trackerId = :tracker")
        .setParameter("tracker", trackerId)
        .executeUpdate();
  }

  /** Those of these ids that belong to a user of the realm, or to one of its storage providers. */
  public List<String> userIdsAmong(String realmId, Collection<String> ids) {
    List<String> userIds =
        new ArrayList<>(
            entities
                .createQuery(
                    "select u.id from UserEntity u where u.realmId = :realm and u.id in :ids",
                    String.class)
                .setParameter("realm", realmId)
                .setParameter("ids", ids)
                .getResultList());
    for (String provider :
        entities
            .createQuery(
                "select c.id from ComponentEntity c where c.realm.id = :realm and c.providerType = :type",
                String.class)
            .setParameter("realm", realmId)
            .setParameter("type", "org.keycloak.storage.UserStorageProvider")
            .getResultList()) {
      ids.stream().filter(id -> id.startsWith("f:" + provider + ":")).forEach(userIds::add);
    }
    return userIds;
  }

  private TypedQuery<LinkEntity> links(String condition) {
    return entities
        .createQuery("select l " + LINKS + condition, LinkEntity.class)
        .setParameter("tracker", trackerId);
  }
}
