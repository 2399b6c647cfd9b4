import "./book.js";
