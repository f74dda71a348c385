package dev.coffer.benchmarks.android;

import android.database.sqlite.SQLiteDatabase;
import dev.coffer.benchmarks.green.DaoMaster;
import dev.coffer.benchmarks.green.DaoSession;
import dev.coffer.benchmarks.green.GreenChild;
import dev.coffer.benchmarks.green.GreenItem;
import dev.coffer.benchmarks.green.GreenItemDao;
import dev.coffer.benchmarks.green.GreenParent;
import dev.coffer.benchmarks.model.Child;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.work.Contender;
import java.io.File;
import java.util.List;
import java.util.function.Supplier;
import org.greenrobot.greendao.identityscope.IdentityScopeType;

/**
 * greenDAO without its identity scope, which is its quicker setting here, where no row is read
 * twice.
 */
final class GreenContender implements Contender<GreenItem> {
  private final SQLiteDatabase database;
  private final DaoSession session;

  GreenContender(File file) {
    database = AndroidByHand.open(file);
    DaoMaster master = new DaoMaster(database);
    DaoMaster.createAllTables(master.getDatabase(), true);
    session = master.newSession(IdentityScopeType.None);
  }

  @Override
  @SuppressWarnings("NullAway") // The generated class does not mark what may be null.
  public GreenItem own(Item item) {
    return new GreenItem(
        item.id == 0 ? null : item.id,
        item.name,
        item.city,
        item.payload,
        item.stamp,
        item.size,
        item.score,
        item.active);
  }

  @Override
  public Item common(GreenItem green) {
    Item item = new Item();
    item.id = green.getId();
    item.name = green.getName();
    item.city = green.getCity();
    item.payload = green.getPayload();
    item.stamp = green.getStamp();
    item.size = green.getSize();
    item.score = green.getScore();
    item.active = green.getActive();
    return item;
  }

  @Override
  public void insertAll(List<GreenItem> items) {
    session.getGreenItemDao().insertInTx(items);
  }

  @Override
  public void insert(GreenItem item) {
    session.getGreenItemDao().insert(item);
  }

  @Override
  public void updateAll(List<GreenItem> items) {
    session.getGreenItemDao().updateInTx(items);
  }

  /** Its only way for rows that have keys. It deletes before it inserts, which would cascade. */
  @Override
  public void saveAll(List<GreenItem> items) {
    session.getGreenItemDao().insertOrReplaceInTx(items);
  }

  @Override
  public List<GreenItem> readAll() {
    return session.getGreenItemDao().loadAll();
  }

  @Override
  public GreenItem find(long id) {
    return session.getGreenItemDao().load(id);
  }

  @Override
  public Supplier<List<Family>> families() {
    List<GreenParent> parents = session.getGreenParentDao().loadAll();
    parents.forEach(GreenParent::getChildren);
    return () -> parents.stream().map(GreenContender::family).toList();
  }

  private static Family family(GreenParent parent) {
    Family family = new Family();
    family.parent.id = parent.getId();
    for (GreenChild green : parent.getChildren()) {
      Child child = new Child();
      child.id = green.getId();
      child.owner = green.getOwner();
      child.name = green.getName();
      family.children.add(child);
    }
    return family;
  }

  @Override
  public void close() {
    database.close();
  }

  @Override
  public List<GreenItem> screen(long before) {
    return session
        .getGreenItemDao()
        .queryBuilder()
        .where(GreenItemDao.Properties.Active.eq(true), GreenItemDao.Properties.Id.lt(before))
        .orderDesc(GreenItemDao.Properties.Id)
        .limit(20)
        .list();
  }
}
