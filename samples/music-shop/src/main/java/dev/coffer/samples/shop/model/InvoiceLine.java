package dev.coffer.samples.shop.model;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import java.math.BigDecimal;

/** One track of a purchase. */
@Table("InvoiceLine")
public record InvoiceLine(
    @Id @Column("InvoiceLineId") long id,
    @References(Invoice.class) @Column("InvoiceId") long invoiceId,
    @References(Track.class) @Column("TrackId") long trackId,
    @Column(value = "UnitPrice", type = "NUMERIC(10,2)", notNull = true) BigDecimal unitPrice,
    @Column("Quantity") int quantity) {}
