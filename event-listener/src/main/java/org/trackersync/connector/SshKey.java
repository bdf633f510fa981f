package org.trackersync.connector;

/**
 * A public key of an account.
 *
 * @param text as in {@code authorized_keys}, with or without a comment
 */
public record SshKey(String id, String text) {}
