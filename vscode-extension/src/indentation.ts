export { whileTyping as indentOnType } from "./typing/typing";
