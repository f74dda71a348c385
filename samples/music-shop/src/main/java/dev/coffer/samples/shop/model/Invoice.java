package dev.coffer.samples.shop.model;

import dev.coffer.Many;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** One purchase. */
@Table("Invoice")
public record Invoice(
    @Id @Column("InvoiceId") long id,
    @References(Customer.class) @Column("CustomerId") long customerId,
    @Column(value = "InvoiceDate", notNull = true) LocalDateTime invoiceDate,
    @Embedded(prefix = "Billing") @Nullable Address billing,
    @Column(value = "Total", type = "NUMERIC(10,2)", notNull = true) BigDecimal total,
    Many<InvoiceLine> lines) {}
