package dev.headroom.internal;

/** Marks a member that is public only for Headroom's own modules. It may change in any release. */
public @interface Internal {}
