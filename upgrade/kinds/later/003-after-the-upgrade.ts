import { Migration } from '@mikro-orm/migrations';
import { Tag } from '../generated/entities.js';

/** First runs after the upgrade, and uses each way that a migration has to reach the database. */
export class AfterTheUpgrade extends Migration {
  override async up(): Promise<void> {
    for (const { code } of await this.execute('select code from samples where text is null order by id'))
      await this.execute('insert into marks (note) values (?)', [`execute saw ${code}`]);

    const tags = await this.getEntityManager().count(Tag);
    await this.execute(
      this.getKnex()
        .table('marks')
        .insert({ note: `the entity manager saw ${tags} tags` }),
    );
    this.addSql(`insert into marks (note) values ('migrated after')`);
  }
}
