package dev.coffer.room.suite.onroom.app;

/** Reaches a column only by way of {@link Money}. */
public record Price(Money money) {}
