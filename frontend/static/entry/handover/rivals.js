// A cell that two people typed in is a conflict at once, with no signal; `rival` is the value that was here first.
// Such an item is still sent, since the server has the last word.

export const isForeseen = (item) => item.status === "conflict" && Boolean(item.rival) && !("revision" in item);
