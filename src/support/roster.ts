export interface Listed {
  /** Where it is in its roster, or -1. */
  place: number;
}

/** A set of objects that keep their own places, since a `Set` is slow to hash each new one. */
export class Roster<Member extends Listed> {
  /** In no order. */
  readonly members: Member[] = [];

  add(member: Member): void {
    member.place = this.members.push(member) - 1;
  }

  delete(member: Member): void {
    const { members } = this;
    if (member.place < 0) return;
    const last = members.pop()!;
    if (last !== member) members[(last.place = member.place)] = last;
    member.place = -1;
  }
}
