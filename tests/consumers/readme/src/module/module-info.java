module example {
  requires dev.coffer;
  requires dev.coffer.jdbc;
  requires org.xerial.sqlitejdbc;
}
