export async function studio() {
  return [];
}
