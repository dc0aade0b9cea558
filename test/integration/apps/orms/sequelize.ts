import { Fieldset, Form } from 'fieldloom';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { entities, forms, ids, lineFields, orderFields, url } from './order.ts';

export const sequelize = new Sequelize(url, { logging: false, define: { timestamps: false, underscored: true } });

class Named extends Model {
  declare id: number;
  declare name: string;
}
class Customer extends Named {}
class Tag extends Named {}
class Line extends Model {
  declare id: number;
  declare sku: string;
  declare orderId: number;
}
export class Order extends Model {
  declare id: number;
  declare lines: Line[];
  declare tags: Tag[];
  declare setTags: (tags: Tag[], options: object) => Promise<void>;
}

Customer.init({ name: DataTypes.TEXT }, { sequelize, modelName: 'customer' });
Tag.init({ name: DataTypes.TEXT }, { sequelize, modelName: 'tag' });
Line.init({ sku: DataTypes.TEXT, cost: DataTypes.INTEGER }, { sequelize, modelName: 'line' });
Order.init(
  {
    note: DataTypes.TEXT,
    total: DataTypes.DECIMAL,
    placedAt: DataTypes.DATE,
    due: DataTypes.DATEONLY,
    paid: DataTypes.BOOLEAN,
    status: DataTypes.ENUM('open', 'sent', 'held'),
    shipping: DataTypes.JSONB,
    stops: DataTypes.JSONB,
  },
  { sequelize, modelName: 'order' },
);
Order.belongsTo(Customer);
Order.hasMany(Line);
Order.belongsToMany(Tag, { through: 'order_tags' });

class LineFieldset extends Fieldset.with(lineFields, { object: Line }) {}

export class OrderForm extends Form.with({
  ...orderFields,
  customerId: { type: 'select', options: { valueOptions: async () => ids(await Customer.findAll()) } },
  tags: { type: 'multiCheckbox', options: { valueOptions: async () => entities(await Tag.findAll()) } },
  lines: { type: 'collection', options: { targetElement: { type: LineFieldset } } },
}) {}

export const load = (id: number) =>
  Order.findByPk(id, { include: [Tag, Line], order: [[Line, 'id', 'ASC']], rejectOnEmpty: true });

export async function edit(order: Order, request: Request) {
  const before = order.lines ?? [];
  const form = forms.get(OrderForm).bind(order);
  const result = await form.handle(request);
  if (result.valid) {
    await sequelize.transaction(async (transaction) => {
      await order.save({ transaction });
      if (result.changed.includes('tags')) await order.setTags(order.tags, { transaction });
      for (const line of before) if (!order.lines.includes(line)) await line.destroy({ transaction });
      for (const line of order.lines ?? []) await line.set('orderId', order.id).save({ transaction });
    });
  }
  return { form, result };
}
