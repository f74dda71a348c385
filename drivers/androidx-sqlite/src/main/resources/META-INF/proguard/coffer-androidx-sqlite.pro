# An app brings the driver of its choice, and need not have these.
-dontwarn androidx.sqlite.driver.AndroidSQLiteDriver
-dontwarn androidx.sqlite.driver.bundled.BundledSQLiteDriver
