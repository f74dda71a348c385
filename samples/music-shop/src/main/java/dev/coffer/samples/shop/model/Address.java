package dev.coffer.samples.shop.model;

import dev.coffer.annotation.Column;
import org.jspecify.annotations.Nullable;

/** A postal address, which three tables embed. */
public record Address(
    @Column("Address") @Nullable String street,
    @Column("City") @Nullable String city,
    @Column("State") @Nullable String state,
    @Column("Country") @Nullable String country,
    @Column("PostalCode") @Nullable String postalCode) {}
