# The builder finds the generated class by the name of the app's database class.
-keep class * extends dev.coffer.room.RoomDatabase { void <init>(); }
