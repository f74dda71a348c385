package dev.coffer.room.suite.onroom.app;

public record Money(long cents) {}
