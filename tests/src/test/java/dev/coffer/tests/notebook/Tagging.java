package dev.coffer.tests.notebook;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;

@Table
public record Tagging(
    @Id @References(Note.class) long noteId,
    @Id @Column(length = 10) String tag,
    @Column(check = "weight >= 0") int weight) {}
