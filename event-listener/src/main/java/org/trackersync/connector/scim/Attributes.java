package org.trackersync.connector.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The attributes of a resource, whose names may come in any letter case (RFC 7643, 2.1). */
final class Attributes {
  private Attributes() {}

  /** The value at a path such as {@code name.givenName}. */
  static JsonNode get(JsonNode resource, String path) {
    JsonNode value = resource;
    for (String name : path.split("\\.", -1)) {
      value = value.isObject() ? value.path(spelling(value, name)) : MissingNode.getInstance();
    }
    return value;
  }

  /** The entries of an attribute that has many. */
  static List<JsonNode> entries(JsonNode resource, String name) {
    List<JsonNode> entries = new ArrayList<>();
    if (get(resource, name).isArray()) {
      get(resource, name).forEach(entries::add);
    }
    return entries;
  }

  /** Sets the value at a path. Null removes it. */
  static void set(ObjectNode resource, String path, @Nullable JsonNode value) {
    String[] parts = path.split("\\.", 2);
    String name = spelling(resource, parts[0]);
    if (parts.length > 1) {
      set(
          resource.get(name) instanceof ObjectNode parent ? parent : resource.putObject(name),
          parts[1],
          value);
    } else if (value == null) {
      resource.remove(name);
    } else {
      resource.set(name, value);
    }
  }

  /** Some servers write a Boolean as text. */
  static boolean is(boolean expected, JsonNode value) {
    return value.asText().equalsIgnoreCase(Boolean.toString(expected));
  }

  private static String spelling(JsonNode object, String name) {
    for (var names = object.fieldNames(); !object.has(name) && names.hasNext(); ) {
      String candidate = names.next();
      if (candidate.equalsIgnoreCase(name)) {
        return candidate;
      }
    }
    return name;
  }
}
