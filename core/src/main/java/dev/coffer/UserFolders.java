package dev.coffer;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;

/** Gives each user id a folder whose name is safe on any file system, and finds the ids again. */
final class UserFolders {
  private static final String SPELLED = "user-";
  private static final String HASHED = "user.";
  private static final int LONGEST_NAME = 200;

  private final File root;
  private final String fileName;

  UserFolders(File root, String fileName) {
    if (!new File(root, fileName).getName().equals(fileName) || fileName.matches("\\.*")) {
      throw new IllegalArgumentException(
          "\"" + fileName + "\" is no plain file name. Put any folders in the first argument.");
    }
    this.root = root;
    this.fileName = fileName;
  }

  /** Keeps only characters that no file system folds together. */
  private static String spell(String id) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < id.length(); i++) {
      char c = id.charAt(i);
      if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-') {
        name.append(c);
      } else {
        name.append('_').append(Integer.toHexString(0x10000 + c).substring(1));
      }
    }
    return name.toString();
  }

  private static String unspell(String name) {
    StringBuilder id = new StringBuilder();
    for (int i = 0; i < name.length(); i += name.charAt(i) == '_' ? 5 : 1) {
      id.append(
          name.charAt(i) == '_'
              ? (char) Integer.parseInt(name.substring(i + 1, i + 5), 16)
              : name.charAt(i));
    }
    return id.toString();
  }

  private File folderOf(String id) {
    String spelled = spell(id);
    try {
      return new File(
          root,
          spelled.length() <= LONGEST_NAME
              ? SPELLED + spelled
              : HASHED
                  + new BigInteger(
                          1,
                          MessageDigest.getInstance("SHA-256")
                              .digest(spelled.getBytes(StandardCharsets.US_ASCII)))
                      .toString(16));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform must have SHA-256.", e);
    }
  }

  File fileOf(String id) {
    return new File(folderOf(id), fileName);
  }

  private File idFile(File folder) {
    return new File(folder, fileName + "-user");
  }

  /**
   * Writes down an id that is too long for its folder's name. That happens before the database
   * exists, so a half-written one is never read.
   */
  void remember(String id) {
    File folder = folderOf(id);
    if (folder.getName().startsWith(SPELLED) || fileOf(id).exists()) {
      return;
    }
    try (FileOutputStream out =
        new FileOutputStream(folder.mkdirs() || folder.isDirectory() ? idFile(folder) : folder)) {
      out.write(spell(id).getBytes(StandardCharsets.US_ASCII));
      out.getFD().sync();
    } catch (IOException e) {
      throw new StorageException("Cannot write in " + folder + ". Check its permissions.", e);
    }
  }

  List<String> users() {
    List<String> users = new ArrayList<>();
    File[] folders = root.listFiles();
    for (File folder : folders == null ? new File[0] : folders) {
      String name = folder.getName();
      if (!new File(folder, fileName).isFile()) {
        continue;
      }
      if (name.startsWith(SPELLED) && name.replaceAll("_[0-9a-f]{4}", "").matches("[a-z0-9-]*")) {
        users.add(unspell(name.substring(SPELLED.length())));
      } else if (name.startsWith(HASHED)) {
        try (BufferedReader in =
            new BufferedReader(
                new InputStreamReader(
                    new FileInputStream(idFile(folder)), StandardCharsets.US_ASCII))) {
          users.add(unspell(in.readLine()));
        } catch (IOException e) {
          throw new StorageException("Cannot read whose database is in " + folder + ".", e);
        }
      }
    }
    return users;
  }

  boolean delete(String id) {
    boolean existed = DatabaseFiles.delete(fileOf(id));
    DatabaseFiles.delete(idFile(folderOf(id)));
    // This fails, as it should, if the folder holds anything else.
    folderOf(id).delete();
    return existed;
  }
}
