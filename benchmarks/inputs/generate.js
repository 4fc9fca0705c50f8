export async function* generate(items) {
  for (let i = 0; i < items.length; i++) yield items[i];
}
