// Keeps users and groups in memory. scimmy does the rest: schemas, filters, paging and PATCH.
import { randomUUID } from "node:crypto";
import SCIMMY from "scimmy";

export const users = new Map();
export const groups = new Map();

/**
 * Declares the two resource types.
 *
 * @param {{pageSize: number, listsGroupsOfUser: boolean}} settings read at each request
 */
export function declareResources(settings) {
  const withGroups = (user) => (settings.listsGroupsOfUser ? { ...user, groups: groupsOf(user.id) } : user);

  SCIMMY.Resources.declare(SCIMMY.Resources.User)
    .ingress((resource, user) => withGroups(save(users, resource.id, user, "userName")))
    .egress((resource) => find(users, resource, settings.pageSize).map(withGroups))
    .degress(({ id }) => {
      users.delete(existing(users, id).id);
      for (const group of groups.values()) group.members = group.members?.filter(({ value }) => value !== id);
    });

  SCIMMY.Resources.declare(SCIMMY.Resources.Group)
    .ingress((resource, group) => save(groups, resource.id, group, "displayName"))
    .egress((resource) => find(groups, resource, settings.pageSize))
    .degress(({ id }) => void groups.delete(existing(groups, id).id));
}

function groupsOf(userId) {
  return [...groups.values()]
    .filter((group) => group.members?.some(({ value }) => value === userId))
    .map((group) => ({ value: group.id, display: group.displayName }));
}

function existing(table, id) {
  if (!table.has(id)) throw new SCIMMY.Types.Error(404, null, `Resource ${id} not found`);
  return table.get(id);
}

function find(table, resource, pageSize) {
  if (resource.id) return [existing(table, resource.id)];
  if (resource.filter && !SCIMMY.Config.get().filter.supported) {
    throw new SCIMMY.Types.Error(400, "invalidFilter", "Filters are not supported");
  }
  resource.constraints = { ...resource.constraints, count: Math.min(resource.constraints?.count ?? pageSize, pageSize) };
  return resource.filter?.match([...table.values()]) ?? [...table.values()];
}

function save(table, id, instance, uniqueAttribute) {
  if (id) existing(table, id);
  const row = { ...JSON.parse(JSON.stringify(instance)), id: id ?? randomUUID() };
  const name = row[uniqueAttribute].toLowerCase();
  for (const other of table.values()) {
    if (other.id !== row.id && other[uniqueAttribute].toLowerCase() === name) {
      throw new SCIMMY.Types.Error(409, "uniqueness", `That ${uniqueAttribute} is taken`);
    }
  }
  table.set(row.id, row);
  return row;
}
