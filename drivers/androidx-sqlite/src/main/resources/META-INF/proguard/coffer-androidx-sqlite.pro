# An app may bring another driver than the bundled one.
-dontwarn androidx.sqlite.driver.bundled.BundledSQLiteDriver
