package org.trackersync.connector;

/**
 * What a kind of tracker has.
 *
 * @param trackerGroups whether the groups claim applies, besides project roles
 * @param createsGroups whether a missing group is created, and not reported
 * @param administrators whether accounts have an administrator flag
 * @param sshKeys whether accounts have SSH keys
 * @param renames whether the login follows the user name
 */
public record Capabilities(
    boolean trackerGroups,
    boolean createsGroups,
    boolean administrators,
    boolean sshKeys,
    boolean renames) {}
