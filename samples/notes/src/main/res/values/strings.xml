<?xml version="1.0" encoding="utf-8"?>
<resources>
  <string name="app_name">Notes</string>
  <string name="search">Search</string>
  <string name="new_note">New note</string>
  <string name="add">Add</string>
</resources>
