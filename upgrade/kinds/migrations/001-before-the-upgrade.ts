import { Migration } from '@mikro-orm/migrations';

/** The release runs this. If the present code ran it again, there would be two such marks. */
export class BeforeTheUpgrade extends Migration {
  override async up(): Promise<void> {
    this.addSql(`insert into marks (note) values ('migrated before')`);
  }
}
