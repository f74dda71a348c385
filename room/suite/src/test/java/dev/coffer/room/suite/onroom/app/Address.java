package dev.coffer.room.suite.onroom.app;

public class Address {
  public String city;
  public Integer zip;

  public Address(String city, Integer zip) {
    this.city = city;
    this.zip = zip;
  }

  @Override
  public String toString() {
    return city + " " + zip;
  }
}
